// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-outcome.h"

#include "mccr-text.h"

#include <boost/format.hpp>
#include <boost/math/distributions/binomial.hpp>
#include <cmath>

namespace ns3::mccr
{

namespace
{

/// The chance that a run is not confirmed although its radio keeps to the frame error rate.
constexpr double SIGNIFICANCE = 1e-3;

/// Whether frames that are each lost with one probability suffer so many losses, or more, at least
/// this often.
bool
IsLikely(uint64_t lost, uint64_t sent, double errorRate, double leastChance)
{
    if (lost == 0 || lost > sent || !(errorRate > 0 && errorRate < 1))
    {
        return lost == 0;
    }
    const boost::math::binomial losses(static_cast<double>(sent), errorRate);
    return cdf(complement(losses, static_cast<double>(lost - 1))) >= leastChance;
}

} // namespace

bool
Outcome::IsConfirmed() const
{
    // Each link is one test, and the network another (Bonferroni).
    const double leastChance = SIGNIFICANCE / static_cast<double>(links.size() + 1);
    for (std::size_t i = 0; i < links.size(); ++i)
    {
        const LinkOutcome& link = links[i];
        const double sentBits = link.delivered + (i < lostBits.size() ? lostBits[i] : 0);
        if (!(sentBits >= link.demand) ||
            !IsLikely(link.lostFrames, link.sentFrames, frameErrorRate, leastChance))
        {
            return false;
        }
    }
    // The last frame may be among the lost.
    const double offPlan = lostFrames > 0 ? finish - planned : std::abs(finish - planned);
    return IsLikely(lostFrames, sentFrames, frameErrorRate, leastChance) &&
           offPlan <= 1e-3 * planned;
}

std::ostream&
operator<<(std::ostream& os, const Outcome& outcome)
{
    boost::format row("%6s %12s %12s %11s %11s %7s %5s\n", std::locale::classic());
    auto print = [&](const std::string& name, const LinkOutcome& link) {
        os << row % name % FormatQuantity(link.demand, "bit") %
                  FormatQuantity(link.delivered, "bit") % FormatSeconds(link.planned) %
                  FormatSeconds(link.finish) % link.sentFrames % link.lostFrames;
    };
    os << row % (outcome.batches > 0 ? "flow" : "link") % "demand" % "delivered" % "planned" %
              "simulated" % "frames" % "lost";
    LinkOutcome all{0, 0, outcome.planned, outcome.finish, outcome.sentFrames, outcome.lostFrames};
    for (std::size_t i = 0; i < outcome.links.size(); ++i)
    {
        print(std::to_string(i), outcome.links[i]);
        all.demand += outcome.links[i].demand;
        all.delivered += outcome.links[i].delivered;
    }
    print("all", all);
    for (const auto& [reason, frames] : outcome.losses)
    {
        os << "lost to " << reason << ": " << std::to_string(frames) << '\n';
    }
    return os;
}

} // namespace ns3::mccr
