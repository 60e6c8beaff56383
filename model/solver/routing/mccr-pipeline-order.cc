// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-pipeline-order.h"

#include "../../problem/mccr-route-plan.h"
#include "../../problem/mccr-timeline.h"

#include <algorithm>
#include <numeric>

namespace ns3::mccr
{

namespace
{

/// Ordering a schedule for the pipeline may double its transmissions, and add this many.
constexpr std::size_t SPARE_PIECES = 50000;
/// Sifting takes quadratic time and memory, and later passes hardly gain.
constexpr std::size_t MOST_SIFTED_BLOCKS = 2100;
constexpr int SIFTING_PASSES = 4;

/// Those first whose bits have the most hops still to go.
void
SortByHopsLeft(std::vector<Block>& blocks,
               const std::vector<std::vector<uint32_t>>& routes,
               std::size_t hops)
{
    std::vector<std::size_t> hopsLeft(hops);
    for (const auto& route : routes)
    {
        for (std::size_t i = 0; i < route.size(); ++i)
        {
            hopsLeft[route[i]] = std::max(hopsLeft[route[i]], route.size() - i);
        }
    }
    std::vector<std::pair<double, Block>> keyed;
    for (auto& block : blocks)
    {
        double sum = 0;
        for (const auto& t : block)
        {
            sum += static_cast<double>(hopsLeft[t.link]);
        }
        keyed.emplace_back(sum / static_cast<double>(std::max<std::size_t>(1, block.size())),
                           std::move(block));
    }
    std::stable_sort(keyed.begin(), keyed.end(), [](auto& a, auto& b) {
        return a.first > b.first;
    });
    std::transform(keyed.begin(), keyed.end(), blocks.begin(), [](auto& entry) {
        return std::move(entry.second);
    });
}

/// [a][b]: how much of all routes passes from a hop in block a to the next hop in block b.
std::vector<std::vector<double>>
CountHandovers(const std::vector<Block>& blocks,
               const std::vector<std::vector<uint32_t>>& routes,
               const std::vector<Link>& hops,
               const Deadline& deadline)
{
    std::vector<std::vector<std::pair<std::size_t, double>>> fractions(hops.size());
    for (std::size_t block = 0; block < blocks.size(); ++block)
    {
        for (const auto& t : blocks[block])
        {
            fractions[t.link].emplace_back(
                block,
                std::min(1.0, t.rate * t.duration / hops[t.link].demand));
        }
    }
    std::map<std::pair<uint32_t, uint32_t>, double> successions;
    for (const auto& route : routes)
    {
        for (std::size_t i = 1; i < route.size(); ++i)
        {
            ++successions[{route[i - 1], route[i]}];
        }
    }
    std::vector handovers(blocks.size(), std::vector<double>(blocks.size()));
    for (const auto& [pair, count] : successions)
    {
        deadline.Require();
        for (const auto& [a, before] : fractions[pair.first])
        {
            for (const auto& [b, after] : fractions[pair.second])
            {
                handovers[a][b] += count * before * after;
            }
        }
    }
    return handovers;
}

/// Moves each block in turn to where the fewest handovers run backwards.
std::vector<std::size_t>
Sift(const std::vector<std::vector<double>>& handovers)
{
    std::vector<std::size_t> order(handovers.size());
    std::iota(order.begin(), order.end(), 0);
    for (int pass = 0; pass < SIFTING_PASSES; ++pass)
    {
        for (std::size_t block = 0; block < order.size(); ++block)
        {
            auto best = order.erase(std::find(order.begin(), order.end(), block));
            // By the place before which it goes, less what it is at the front.
            std::vector<double> backwards{0};
            for (auto other : order)
            {
                backwards.push_back(backwards.back() + handovers[block][other] -
                                    handovers[other][block]);
            }
            if (const auto least = std::min_element(backwards.begin(), backwards.end());
                *least < backwards[best - order.begin()] - 1e-9)
            {
                best = order.begin() + (least - backwards.begin());
            }
            order.insert(best, block);
        }
    }
    return order;
}

} // namespace

Schedule
OrderForPipeline(const Schedule& schedule, const RoutePlan& plan, const Deadline& deadline)
{
    deadline.Require(4 * schedule.size());
    auto blocks = CutIntoBlocks(schedule, 2 * schedule.size() + SPARE_PIECES);
    if (blocks.empty())
    {
        return schedule;
    }
    const auto routes = GetRouteHops(plan);
    SortByHopsLeft(blocks, routes, plan.hops.size());
    if (blocks.size() <= MOST_SIFTED_BLOCKS)
    {
        std::vector<Block> sifted;
        for (auto block : Sift(CountHandovers(blocks, routes, plan.hops, deadline)))
        {
            sifted.push_back(std::move(blocks[block]));
        }
        blocks = std::move(sifted);
    }
    return Concatenate(blocks, plan.hops.size());
}

Solution
FinishRouted(Incumbent& incumbent, RoutePlan plan)
{
    try
    {
        if (CountMostHops(plan) > 1)
        {
            incumbent.Replace(OrderForPipeline(incumbent.solution.schedule,
                                               plan,
                                               incumbent.budget.context->deadline));
        }
    }
    catch (const Overtime&)
    {
        incumbent.budget.context->meter.Stop();
    }
    incumbent.solution.routing = std::move(plan);
    return std::move(incumbent.Finish());
}

} // namespace ns3::mccr
