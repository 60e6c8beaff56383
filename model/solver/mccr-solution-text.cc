// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-solution-text.h"

#include "../problem/mccr-k-means.h"
#include "../problem/mccr-latency.h"
#include "../problem/mccr-route-plan.h"
#include "../problem/mccr-text.h"
#include "../problem/mccr-timeline.h"
#include "../problem/mccr-whole-slots.h"
#include "core/mccr-tolerances.h"

#include <iomanip>
#include <ostream>

namespace ns3::mccr
{

namespace
{

/// A line for each choice whose gain is known.
void
PrintStages(std::ostream& os, const Stages& stages, double length)
{
    auto print = [&os](const char* title,
                       std::optional<double> before,
                       double after,
                       const std::string& how) {
        if (before && *before > 0)
        {
            const double change = std::abs(after / *before - 1);
            os << title
               << (change < LEAST_GAP ? "as long as"
                                      : FormatPercent(change) +
                                            (after < *before ? " shorter than" : " longer than"))
               << " the " << FormatSeconds(*before) << " found " << how << '\n';
        }
    };
    const double fluid = stages.withoutSlots.value_or(length);
    const std::string both = stages.withoutSlots ? ", both without slots" : "";
    print("Optimal routes    ", stages.onShortestRoutes, fluid, "on the shortest" + both);
    print("Power levels      ",
          stages.atFullPower,
          stages.onOneChannel.value_or(fluid),
          "at full power" +
              (stages.onOneChannel
                   ? Join(", both on one channel", stages.withoutSlots ? " and without slots" : "")
                   : both));
    print("Channels          ", stages.onOneChannel, fluid, "on one" + both);
    print("Whole slots       ", stages.withoutSlots, length, "without");
}

void
PrintLatency(std::ostream& os, const std::vector<double>& latencies, double length)
{
    const double greatest = GetGreatest(latencies);
    if (greatest == 0 || !std::isfinite(greatest))
    {
        return;
    }
    const double frames = CountSlots(greatest, length);
    os << "Latency           " << FormatSeconds(greatest) << " until the last bit arrives"
       << (frames > 1 ? Join("  (in frame ", frames, ")") : "  (within one frame)") << '\n';
}

/// Why the solve ended, and how to repeat it.
void
PrintWork(std::ostream& os, const Solution& solution)
{
    if (solution.stopReason == StopReason::UNKNOWN)
    {
        return;
    }
    os << Join("Work              ", solution.work, "  (", GetName(solution.stopReason), "; ");
    if (solution.repeatWorkLimit > 0)
    {
        os << Join("Options::workLimit=", solution.repeatWorkLimit, " repeats this result)\n");
    }
    else
    {
        os << "depends on the clock; for a result that repeats, use Options::workLimit)\n";
    }
    if (solution.stopReason == StopReason::STALLED)
    {
        os << "Stopped early     the length and the bound had stalled; a longer Options::timeLimit "
              "goes on\n";
    }
}

} // namespace

void
PrintSolution(std::ostream& os, const Solution& solution, const std::string& method)
{
    const double length = GetLengthOr(solution.schedule, solution.length);
    // A script may print a schedule that it has spoiled on purpose, so this does not throw.
    const std::string status = solution.GetGap() < 0
                                   ? "ERROR: the bound is above the length, so one of them is wrong"
                                   : GetName(solution.GetStatus());
    if (const auto& plan = solution.routing)
    {
        os << "Routes            " << plan->routes.size() << " over " << plan->hops.size()
           << " hops; the longest has " << CountMostHops(*plan) << '\n';
    }
    os << "TDMA length       " << FormatSeconds(solution.tdmaLength) << '\n';
    os << "Schedule length   " << FormatSeconds(length);
    if (length > 0)
    {
        os << Join("  (TDMA takes ",
                   std::fixed,
                   std::setprecision(2),
                   solution.tdmaLength / length,
                   " times as long)");
    }
    os << "\nLower bound       " << FormatSeconds(solution.lowerBound) << '\n';
    os << "Gap               " << FormatPercent(solution.GetGap()) << "  (" << status << "; method "
       << method << ", " << FormatSeconds(solution.solveTime) << ")\n";
    PrintLatency(os, solution.latencies, length);
    PrintWork(os, solution);
    PrintStages(os, solution.stages, length);
    if (const auto& mccr = solution.mccr)
    {
        os << "MCCR models       K=" << CountClusters(mccr->cluster) << ": lower "
           << FormatSeconds(mccr->lower) << ", mean "
           << (mccr->approximation ? FormatSeconds(*mccr->approximation) : "unfinished")
           << ", upper " << FormatSeconds(mccr->upper) << '\n';
    }
    if (!solution.warning.empty())
    {
        os << "Warning           " << solution.warning << '\n';
    }
}

std::ostream&
operator<<(std::ostream& os, const Solution& solution)
{
    PrintSolution(os, solution, GetName(solution.method));
    return os;
}

} // namespace ns3::mccr
