// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-solve-state.h"

#include "../../problem/mccr-routed-flows.h"
#include "../../problem/mccr-text.h"
#include "../core/mccr-tolerances.h"
#include "../lp/mccr-lp.h"
#include "../pricing/mccr-link-rates.h"
#include "../routing/mccr-pipeline-order.h"

namespace ns3::mccr
{

SolveState::SolveState(const Problem& ofLinks,
                       const Options& given,
                       const Budget& budget,
                       Relation relation,
                       bool choosesRoutes)
    : problem(ofLinks),
      options(given),
      best(problem, options, budget, relation, !choosesRoutes),
      whole{GetLinksWithDemand(problem), {}, {}},
      senders(CountSenders(problem, whole.links))
{
    if (choosesRoutes)
    {
        const RoutedFlows& routed = *problem.GetRoutedFlows();
        routes.emplace(RouteSearch{{*routed.mesh, routed.flows}});
        routes->proof.report = [this](double bound) { best.OfferBound(bound); };
        best.solution.routing = routed.shortest;
    }
}

bool
SolveState::IsProved() const
{
    return best.IsWithinGap() ||
           (routes && IsWithinGap(routes->whole.length, routes->proof.bound, options.gap));
}

void
SolveState::OfferCertificate(const SolveState& other, double factor)
{
    if (factor == 0)
    {
        return;
    }
    if (routes)
    {
        routes->proof.Offer(routes->demand, other.routes->proof.potentials, 1 / factor);
        return;
    }
    auto prices = other.best.solution.prices;
    for (double& price : prices)
    {
        price *= factor;
    }
    best.OfferPrices(std::move(prices));
}

Solution
SolveState::Finish()
{
    if (!routes)
    {
        const RoutedFlows* routed = problem.GetRoutedFlows();
        const bool needsOrder = routed && !problem.GetChoices().oneFrame;
        return needsOrder ? FinishRouted(best, routed->shortest) : std::move(best.Finish());
    }
    const Mesh& mesh = routes->demand.mesh;
    const Potentials& potentials = routes->proof.potentials;
    for (std::size_t i = 0; i < potentials.size(); ++i)
    {
        auto& byNode =
            best.solution.routing->potentials[mesh.GetName(routes->demand.destinations[i])];
        for (uint32_t node = 0; node < mesh.GetCount(); ++node)
        {
            if (potentials[i][node] > 0)
            {
                byNode.emplace_hint(byNode.end(), mesh.GetName(node), potentials[i][node]);
            }
        }
    }
    return std::move(best.Finish());
}

bool
RunGuarded(Meter& meter, Solution& solution, const std::function<void()>& run)
{
    try
    {
        run();
        return true;
    }
    catch (const Overtime&)
    {
        meter.Stop();
    }
    catch (const LpFailure& failure)
    {
        solution.warning = Join(failure.what(), "; this is the best result before that");
    }
    return false;
}

} // namespace ns3::mccr
