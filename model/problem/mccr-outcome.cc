// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-outcome.h"

#include "mccr-text.h"

#include <algorithm>
#include <boost/format.hpp>
#include <cmath>

namespace ns3::mccr
{

bool
Outcome::IsConfirmed() const
{
    auto isEmptied = [](const LinkOutcome& link) { return link.delivered >= link.demand; };
    return lostFrames == 0 && std::all_of(links.begin(), links.end(), isEmptied) &&
           std::abs(finish - planned) <= 1e-3 * planned;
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
    return os;
}

} // namespace ns3::mccr
