// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_RESULT_READER_H
#define MCCR_RESULT_READER_H

#include "mccr-result-writer.h"

namespace ns3::mccr
{

/// The largest result file, in bytes.
constexpr std::size_t MAX_RESULT_BYTES = std::size_t{8} << 30;

/// Throws Error, naming the file and the entry, unless it is a result of a known version.
/// Its bound and prices are claims that hold only for its fingerprint's scenario.
ScheduleResult ReadResult(const std::string& path);

ScheduleResult ParseResult(std::istream& in, const std::string& name);

/// Gives a saved transmission its level and channel. Throws Error unless the radio has them.
void Tune(Schedule& schedule,
          std::size_t index,
          double powerDbm,
          uint32_t channel,
          const RadioParameters& radio);

} // namespace ns3::mccr

#endif // MCCR_RESULT_READER_H
