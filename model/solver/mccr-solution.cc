// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-solution.h"

#include "../problem/mccr-text.h"
#include "../problem/mccr-timeline.h"
#include "core/mccr-tolerances.h"

#include "ns3/mccr-error.h"

namespace ns3::mccr
{

std::string
GetName(Status status)
{
    if (status == Status::OPTIMAL)
    {
        return "optimal";
    }
    return status == Status::FEASIBLE ? "feasible" : "time-limit";
}

std::string
GetName(StopReason reason)
{
    switch (reason)
    {
    case StopReason::GAP_MET:
        return "gap-met";
    case StopReason::FINISHED:
        return "finished";
    case StopReason::TIME_LIMIT:
        return "time-limit";
    case StopReason::WORK_LIMIT:
        return "work-limit";
    case StopReason::INTERRUPTED:
        return "interrupted";
    case StopReason::SOLVER_FAILURE:
        return "solver-failure";
    case StopReason::STALLED:
        return "stalled";
    case StopReason::UNKNOWN:
        break;
    }
    return "unknown";
}

double
Solution::GetGap() const
{
    const double seconds = GetLengthOr(schedule, length);
    return TrimRounding(lowerBound, seconds) == seconds ? 0 : seconds / lowerBound - 1;
}

Status
Solution::GetStatus() const
{
    const double seconds = GetLengthOr(schedule, length);
    if (!(TrimRounding(lowerBound, seconds) <= seconds))
    {
        throw Error(Join("the lower bound of ",
                         FormatExactly(lowerBound),
                         " s is above the schedule's length of ",
                         FormatExactly(seconds),
                         " s, so one of them is wrong"));
    }
    if (IsWithinGap(seconds, lowerBound, allowedGap))
    {
        return Status::OPTIMAL;
    }
    return status == Status::TIME_LIMIT ? status : Status::FEASIBLE;
}

} // namespace ns3::mccr
