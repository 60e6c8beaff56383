// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-column-generation.h"

#include "ns3/mccr-platform.h"

namespace ns3::mccr
{

NS_LOG_COMPONENT_DEFINE("MccrColumnGeneration");

bool
GenerateColumns(Formulation& formulation, const StoppingRule& rule, Budget& budget)
{
    auto isWithinGap = [&] {
        budget.Note(rule.feasible ? formulation.objective : INFINITY,
                    rule.bounding ? formulation.bound : 0);
        return formulation.objective <=
               std::max(formulation.bound, rule.knownBound) * (1 + rule.gap);
    };
    const double firstWork = budget.GetWork();
    double nextProof = FIRST_INTERIM_PROOF;
    double lastGainAt = INFINITY;
    int idle = 0;
    while (!isWithinGap() && formulation.SolveMaster(budget) && !isWithinGap())
    {
        NS_LOG_DEBUG("objective " << formulation.objective << " bound " << formulation.bound
                                  << " at " << budget.GetElapsed());
        if (rule.leastGain == 0 || formulation.objective < lastGainAt - rule.leastGain)
        {
            lastGainAt = formulation.objective;
            idle = 0;
        }
        if (idle++ >= IDLE_SLOT_ROUNDS)
        {
            break;
        }
        bool hasAdded = formulation.PriceHeuristically(budget);
        const double work = budget.GetWork() - firstWork;
        if (rule.prove && !hasAdded)
        {
            hasAdded = formulation.PriceExactly(budget);
        }
        else if (rule.prove && work > nextProof)
        {
            // So that a solve which is stopped has a recent bound.
            nextProof = 1.5 * work;
            Budget part = budget.Cap(work / 10);
            formulation.PriceExactly(part);
        }
        if (!hasAdded)
        {
            break;
        }
    }
    return isWithinGap() || !budget.IsSpent();
}

} // namespace ns3::mccr
