// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-incumbent.h"

#include "../../problem/mccr-check.h"
#include "../../problem/mccr-timeline.h"
#include "../../problem/mccr-whole-slots.h"
#include "../../problem/radio/mccr-radio-model.h"
#include "mccr-tolerances.h"
#include "mccr-tuning.h"

#include "ns3/mccr-error.h"
#include "ns3/mccr-platform.h"

#include <boost/sort/pdqsort/pdqsort.hpp>

namespace ns3::mccr
{

NS_LOG_COMPONENT_DEFINE("MccrSearch");

namespace
{

/// Shorter transmissions, as a share of the length, come too close to TIME_SLACK.
constexpr double SLIVER = 5 * TIME_SLACK;
/// A shortfall below this share of a demand is rounding.
constexpr double SHORTFALL = 5e-10;

std::vector<LinkQueue>
GetQueues(const Problem& problem)
{
    std::vector<LinkQueue> queues;
    queues.reserve(problem.GetLinks().size());
    for (const auto& link : problem.GetLinks())
    {
        queues.push_back(
            {link.demand, problem.GetRadioModel().GetRate({static_cast<uint32_t>(queues.size())})});
    }
    return queues;
}

std::vector<LinkQueue>
GetQueues(const Model& model)
{
    std::vector<LinkQueue> queues(model.linkCount);
    for (const auto& cluster : model.clusters)
    {
        for (std::size_t rank = 0; rank < cluster.links.size(); ++rank)
        {
            queues[cluster.links[rank]] = {cluster.demands[rank], cluster.soloRate};
        }
    }
    return queues;
}

} // namespace

Incumbent::Incumbent(const Problem& problem, const Options& options, Budget given)
    : Incumbent(options, std::move(given), GetQueues(problem), problem.GetChoices().slot)
{
    m_problem = &problem;
    if (solution.schedule.size() > QUICK_TO_CHECK)
    {
        Check(solution.schedule, {});
        m_isChecked = true;
    }
}

Incumbent::Incumbent(const Model& model, const Options& options, Budget given)
    : Incumbent(options, std::move(given), GetQueues(model), 0)
{
}

Incumbent::Incumbent(const Options& options,
                     Budget given,
                     std::vector<LinkQueue> queues,
                     double slot)
    : budget(std::move(given)),
      m_queues(std::move(queues)),
      m_slot(slot)
{
    solution.allowedGap = options.gap;
    solution.method = options.method;
    solution.prices.assign(m_queues.size(), 0);
    // The first bound: the slowest link needs its time, whatever the others do.
    std::size_t slowest = 0;
    for (std::size_t i = 0; i < m_queues.size(); ++i)
    {
        const double time = m_queues[i].demand > 0 ? m_queues[i].demand / m_queues[i].soloRate : 0;
        solution.tdmaLength += RoundUpToSlots(time, slot);
        slowest = time > m_priced ? i : slowest;
        m_priced = std::max(m_priced, time);
    }
    solution.lowerBound = RoundBoundUp(m_priced, slot);
    if (m_priced > 0)
    {
        solution.prices[slowest] = 1 / m_queues[slowest].soloRate;
    }
    Complete(solution.schedule);
    solution.length = GetLength(solution.schedule);
    budget.Note(solution.length, solution.lowerBound);
}

double
Incumbent::Offer(Schedule schedule)
{
    Complete(schedule);
    const double length = GetLength(schedule);
    // Rounding alone must not displace a simpler schedule.
    if (length < solution.length * (1 - TIME_SLACK))
    {
        Keep(std::move(schedule));
    }
    return length;
}

void
Incumbent::Adopt(Schedule schedule)
{
    if (const double length = GetLength(schedule); length < solution.length * (1 - TIME_SLACK))
    {
        m_isChecked = schedule.size() > QUICK_TO_CHECK;
        solution.length = length;
        solution.schedule = std::move(schedule);
        budget.Note(solution.length, solution.lowerBound);
    }
}

void
Incumbent::Replace(Schedule schedule)
{
    Complete(schedule);
    Keep(std::move(schedule));
}

double
Incumbent::OfferPrices(std::vector<double> prices)
{
    NS_ASSERT(prices.size() <= m_queues.size());
    double bound = 0;
    for (std::size_t i = 0; i < prices.size(); ++i)
    {
        bound += prices[i] * m_queues[i].demand;
    }
    if (bound > m_priced)
    {
        NS_LOG_INFO("bound " << bound << " s after " << budget.GetElapsed() << " s");
        m_priced = bound;
        solution.prices = std::move(prices);
        OfferBound(RoundBoundUp(bound, m_slot));
    }
    return bound;
}

void
Incumbent::OfferBound(double seconds)
{
    solution.lowerBound = std::max(solution.lowerBound, seconds);
    budget.Note(solution.length, solution.lowerBound);
}

bool
Incumbent::IsWithinGap() const
{
    return mccr::IsWithinGap(solution.length, solution.lowerBound, solution.allowedGap);
}

StoppingRule
Incumbent::GetStoppingRule(bool feasible, bool bounding) const
{
    StoppingRule rule;
    // The margin is for the rounding in recovery.
    rule.gap = std::max(0.9 * solution.allowedGap, LEAST_GAP);
    rule.feasible = feasible;
    rule.bounding = bounding;
    return rule;
}

Solution
Incumbent::Finish()
{
    if (!m_isChecked)
    {
        Check(solution.schedule, {});
    }
    solution.lowerBound = TrimRounding(solution.lowerBound, solution.length);
    if (auto& bounds = solution.mccr)
    {
        bounds->lower = TrimRounding(bounds->lower, solution.lowerBound);
        // Each transmission that completes a schedule may be rounded up to a sliver.
        const double rounding = LEAST_GAP + 2 * SLIVER * static_cast<double>(m_queues.size());
        auto lift = [rounding](double& value, double least) {
            value = least <= value * (1 + rounding) ? std::max(value, least) : value;
        };
        lift(bounds->improvedUpper, solution.length);
        lift(bounds->upper, bounds->improvedUpper);
    }
    RecordEnding(budget, solution);
    return std::move(solution);
}

void
Incumbent::Check(const Schedule& schedule, const Deadline& deadline) const
{
    const auto faults = m_problem ? FindFaults(*m_problem, schedule, deadline, budget.GetWorkers())
                                  : std::vector<std::string>();
    if (!faults.empty())
    {
        throw Error("the solver's schedule fails its own check, which is a bug in mccr or a rate "
                    "function that is not monotone: " +
                    faults.front());
    }
}

void
Incumbent::Complete(Schedule& schedule) const
{
    double horizon = GetLength(schedule);
    std::vector<double> sent(m_queues.size());
    for (const auto& t : schedule)
    {
        NS_ASSERT(t.link < sent.size());
        sent[t.link] += t.rate * t.duration;
    }
    for (std::size_t i = 0; i < sent.size(); ++i)
    {
        horizon += sent[i] < m_queues[i].demand
                       ? (m_queues[i].demand - sent[i]) / m_queues[i].soloRate
                       : 0;
    }

    auto isSliver = [&](const auto& t) { return t.duration < SLIVER * horizon || t.rate <= 0; };
    schedule.erase(std::remove_if(schedule.begin(), schedule.end(), isSliver), schedule.end());
    std::fill(sent.begin(), sent.end(), 0);
    double first = horizon;
    for (const auto& t : schedule)
    {
        sent[t.link] += t.rate * t.duration;
        first = std::min(first, t.start);
    }
    for (auto& t : schedule)
    {
        t.start = SnapToSlots(t.start - first, m_slot);
        t.duration = SnapToSlots(t.duration, m_slot);
    }

    double end = GetLength(schedule);
    for (uint32_t i = 0; i < sent.size(); ++i)
    {
        const auto& [demand, rate] = m_queues[i];
        if (sent[i] < demand * (1 - SHORTFALL))
        {
            const double rest = std::max((demand - sent[i]) / rate, SLIVER * horizon);
            schedule.push_back({i, SnapToSlots(end, m_slot), RoundUpToSlots(rest, m_slot), rate});
            end = schedule.back().start + schedule.back().duration;
        }
    }
}

void
Incumbent::Keep(Schedule schedule)
{
    budget.GetDeadline().Require(2 * schedule.size());
    boost::sort::pdqsort(schedule.begin(), schedule.end(), [](const auto& a, const auto& b) {
        return std::tie(a.start, a.link) < std::tie(b.start, b.link);
    });
    const bool isLarge = schedule.size() > QUICK_TO_CHECK;
    if (isLarge)
    {
        Check(schedule, budget.GetDeadline());
    }
    NS_LOG_INFO("length " << GetLength(schedule) << " s after " << budget.GetElapsed() << " s");
    m_isChecked = isLarge;
    solution.length = GetLength(schedule);
    solution.schedule = std::move(schedule);
    budget.Note(solution.length, solution.lowerBound);
}

void
RecordEnding(const Budget& budget, Solution& solution)
{
    solution.stopReason = budget.GetStopReason();
    const bool wasCutShort = solution.stopReason == StopReason::TIME_LIMIT ||
                             solution.stopReason == StopReason::INTERRUPTED;
    solution.status = wasCutShort ? Status::TIME_LIMIT : Status::FEASIBLE;
    solution.status = solution.GetStatus();
    if (solution.status == Status::OPTIMAL)
    {
        solution.stopReason = StopReason::GAP_MET;
    }
    else if (solution.stopReason == StopReason::FINISHED && !solution.warning.empty())
    {
        solution.stopReason = StopReason::SOLVER_FAILURE;
    }
    solution.solveTime = budget.GetElapsed();
    solution.work = static_cast<uint64_t>(std::ceil(budget.GetWork()));
    solution.repeatWorkLimit = budget.GetRepeatWorkLimit();
}

} // namespace ns3::mccr
