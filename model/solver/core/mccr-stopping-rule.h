// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_STOPPING_RULE_H
#define MCCR_STOPPING_RULE_H

#include <functional>

namespace ns3::mccr
{

/// When column generation stops.
struct StoppingRule
{
    double gap{1e-3};
    bool prove{true};     //!< If not, it stops when heuristic pricing finds nothing
    double knownBound{0}; //!< Proven by other means
    double leastGain{0};  //!< It stops when a few iterations in a row have gained less
    std::function<void(double objective, double bound)> report; //!< Of its progress; may be empty
};

} // namespace ns3::mccr

#endif // MCCR_STOPPING_RULE_H
