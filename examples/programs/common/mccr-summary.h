// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_SUMMARY_H
#define MCCR_SUMMARY_H

#include "model/io/result/mccr-result-writer.h"

namespace ns3::mccr
{

/// Prints the few lines that mccr-schedule shows for a result's network and schedule.
void PrintSchedule(std::ostream& out, const ScheduleResult& result);

/// Likewise for its simulation.
void PrintSimulation(std::ostream& out, const ScheduleResult& result);

/// A line for each stage of the solve.
void PrintStatistics(std::ostream& out, const Solution& solution);

} // namespace ns3::mccr

#endif // MCCR_SUMMARY_H
