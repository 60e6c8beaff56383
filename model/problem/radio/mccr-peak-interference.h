// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_PEAK_INTERFERENCE_H
#define MCCR_PEAK_INTERFERENCE_H

#include "../mccr-deadline.h"
#include "../mccr-timeline.h"
#include "../mccr-workers.h"

namespace ns3::mccr
{

/// The interference at each mode of many groups. It reads a large matrix of powers only a few
/// times.
std::vector<std::vector<double>> SumInterference(const Problem& problem,
                                                 const std::vector<Group>& groups,
                                                 const Deadline& deadline,
                                                 Workers& workers);

/// For each transmission, the most interference that it meets while it lasts.
std::vector<double> GetPeakInterference(const Problem& problem,
                                        const Schedule& schedule,
                                        const Timeline& timeline,
                                        const Deadline& deadline,
                                        Workers& workers);

} // namespace ns3::mccr

#endif // MCCR_PEAK_INTERFERENCE_H
