// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-slot-order.h"

#include "../../problem/mccr-latency.h"
#include "../../problem/mccr-route-plan.h"
#include "../../problem/mccr-timeline.h"
#include "../../problem/mccr-whole-slots.h"

#include <numeric>
#include <random>

namespace ns3::mccr
{

namespace
{

/// A frame with more slots than this keeps together those in which no transmission starts.
constexpr double MOST_MOVED_SLOTS = 2000;
/// The search ends after this work, or after so many tries for each pair of slots gain nothing.
constexpr double ORDER_WORK = 5e7;
constexpr std::size_t TRIES_PER_PAIR = 4;
/// Following one transmission or one hop of a route costs about as much as so many rates.
constexpr double WORK_PER_STEP = 10;

/// One block for each slot, if they are few enough.
std::vector<Block>
CutIntoSlots(const Schedule& frame, double slot)
{
    const double slots = CountSlots(GetLength(frame), slot);
    if (slots > MOST_MOVED_SLOTS)
    {
        return CutIntoBlocks(frame, 4 * frame.size());
    }
    std::vector<Block> blocks(static_cast<std::size_t>(slots));
    for (const auto& t : frame)
    {
        for (auto i = std::lround(t.start / slot); i < std::lround((t.start + t.duration) / slot);
             ++i)
        {
            blocks[i].push_back({t.link, 0, slot, t.rate, t.level, t.channel});
        }
    }
    return blocks;
}

/// Takes next the block whose links lack the least of the bits that they are to send in it.
std::vector<Block>
OrderByReadiness(std::vector<Block> blocks, RelayQueues queues, const Deadline& deadline)
{
    std::vector<double> sent;
    for (const auto& leg : queues.GetLegs())
    {
        sent.resize(std::max<std::size_t>(sent.size(), leg.link + 1));
    }
    auto getLack = [&](const Block& block) {
        double lack = 0;
        for (const auto& t : block)
        {
            const double due = std::min(t.rate * t.duration, queues.GetLoad(t.link) - sent[t.link]);
            lack += due > 0 ? std::max(0.0, 1 - queues.GetReady(t.link) / due - 1e-6) : 0;
        }
        return lack;
    };
    for (auto next = blocks.begin(); next != blocks.end(); ++next)
    {
        deadline.Require();
        auto best = next;
        double least = getLack(*next);
        for (auto other = next + 1; other != blocks.end() && least > 0; ++other)
        {
            if (const double lack = getLack(*other); lack < least)
            {
                least = lack;
                best = other;
            }
        }
        std::rotate(next, best, best + 1);
        for (const auto& t : *next)
        {
            for (const auto& part : queues.Send(t.link, t.rate * t.duration))
            {
                sent[t.link] += part.bits;
            }
        }
    }
    return blocks;
}

/// Moves one block to another place.
void
MoveBlock(std::vector<Block>& blocks, std::size_t from, std::size_t to)
{
    const auto first = blocks.begin() + static_cast<std::ptrdiff_t>(std::min(from, to));
    const auto last = blocks.begin() + static_cast<std::ptrdiff_t>(std::max(from, to));
    std::rotate(first, from < to ? first + 1 : last, last + 1);
}

} // namespace

Schedule
OrderSlots(const Schedule& frame, double slot, const RoutePlan& plan, Budget budget)
{
    auto blocks = CutIntoSlots(frame, slot);
    if (blocks.size() < 2 || static_cast<double>(blocks.size()) > MOST_MOVED_SLOTS)
    {
        return frame;
    }
    const RelayQueues queues(GetLinkRoutes(plan), plan.hops.size());
    const std::size_t flows = CountFlows(plan);
    auto getCost = [&](const std::vector<Block>& order) {
        const auto latencies =
            GetLatencies(Concatenate(order, plan.hops.size()), slot, queues, flows);
        return std::pair(
            std::round(GetGreatest(latencies) / slot),
            std::round(std::accumulate(latencies.begin(), latencies.end(), 0.0) / slot));
    };
    auto least = getCost(blocks);
    if (auto ready = OrderByReadiness(blocks, queues, budget.context->deadline);
        getCost(ready) < least)
    {
        blocks = std::move(ready);
        least = getCost(blocks);
    }

    // No order ends before the frame does, unless its last slots have bits to spare.
    const double slots = CountSlots(GetLength(frame), slot);
    budget = budget.Cap(ORDER_WORK);
    std::minstd_rand random; // NOLINT(cert-msc*): results must repeat
    const std::size_t count = blocks.size();
    for (std::size_t failures = 0;
         least.first > slots && failures < TRIES_PER_PAIR * count * count &&
         budget.Spend(WORK_PER_STEP * (static_cast<double>(queues.GetLegs().size()) +
                                       static_cast<double>(frame.size()) * least.first / slots));)
    {
        const std::size_t from = random() % count;
        const std::size_t to = random() % count;
        MoveBlock(blocks, from, to);
        const auto cost = getCost(blocks);
        failures = cost < least ? 0 : failures + 1;
        if (least < cost)
        {
            MoveBlock(blocks, to, from);
        }
        least = std::min(least, cost);
    }
    return Concatenate(blocks, plan.hops.size());
}

} // namespace ns3::mccr
