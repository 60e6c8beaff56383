// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-solution.h"

#include "../problem/mccr-k-means.h"
#include "../problem/mccr-text.h"

#include <iomanip>
#include <ostream>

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

double
Solution::GetGap() const
{
    return length > lowerBound ? length / lowerBound - 1 : 0;
}

std::ostream&
operator<<(std::ostream& os, const Solution& solution)
{
    os << "TDMA length       " << FormatSeconds(solution.tdmaLength) << '\n';
    os << "Schedule length   " << FormatSeconds(solution.length);
    if (solution.length > 0)
    {
        os << Join("  (TDMA takes ",
                   std::fixed,
                   std::setprecision(2),
                   solution.tdmaLength / solution.length,
                   " times as long)");
    }
    os << "\nLower bound       " << FormatSeconds(solution.lowerBound) << '\n';
    os << "Gap               " << FormatPercent(solution.GetGap()) << "  ("
       << GetName(solution.status) << "; method " << GetName(solution.method) << ", "
       << FormatSeconds(solution.solveTime) << ")\n";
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
    return os;
}

} // namespace ns3::mccr
