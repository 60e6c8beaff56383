// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_RESULT_WRITER_H
#define MCCR_RESULT_WRITER_H

#include "../network/mccr-scenario-parts.h"

#include "ns3/mccr-result.h"

namespace ns3::mccr
{

/// The newest version of the result file. A file has the oldest version that can hold it.
constexpr int RESULT_VERSION = 3;

/// A member of Stages: one list serves the result file and the report.
struct StageName
{
    const char* key;
    std::optional<double> Stages::*member;
    const char* label;
};

inline constexpr StageName STAGE_NAMES[] = {
    {"on_shortest_routes_s", &Stages::onShortestRoutes, "On shortest routes"},
    {"at_full_power_s", &Stages::atFullPower, "One power, one channel"},
    {"on_one_channel_s", &Stages::onOneChannel, "On one channel"},
    {"without_slots_s", &Stages::withoutSlots, "Without slots"},
};

/// The stages that are known, with their seconds.
std::vector<std::pair<StageName, double>> ListStages(const Stages& stages);

/// The links that the schedule names: those of the network, or the hops of the routes.
const std::vector<Link>& GetScheduledLinks(const ScheduleResult& result);

/// A checksum of a bound and all that it depends on, so that an edit cannot keep a stale one.
std::string GetFingerprint(const ScheduleResult& result);

/// The solution's status, or "infeasible".
std::string GetStatusName(const ScheduleResult& result);

/// Throws Error, naming the file, unless the writers can rely on the result.
void RequireSavable(const ScheduleResult& result, const std::string& path);

void WriteResult(std::ostream& out, const ScheduleResult& result);

/// One row for each transmission.
void WriteTransmissionsCsv(std::ostream& out, const ScheduleResult& result);

} // namespace ns3::mccr

#endif // MCCR_RESULT_WRITER_H
