// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_REPORT_H
#define MCCR_REPORT_H

#include "../result/mccr-result-writer.h"

namespace ns3::mccr
{

/// Writes one HTML page with no outside resources. Its markup is in the folder report/.
void WriteReport(std::ostream& out, const ScheduleResult& result);

} // namespace ns3::mccr

#endif // MCCR_REPORT_H
