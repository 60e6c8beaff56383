// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-incumbent.h"

#include "../../problem/mccr-check.h"
#include "../../problem/mccr-timeline.h"
#include "../../problem/mccr-whole-slots.h"
#include "../../problem/radio/mccr-radio-model.h"
#include "mccr-tolerances.h"

#include "ns3/mccr-error.h"
#include "ns3/mccr-platform.h"

#include <boost/sort/pdqsort/pdqsort.hpp>

namespace ns3::mccr
{

NS_LOG_COMPONENT_DEFINE("MccrSearch");

namespace
{

/// Checking a schedule of up to this many transmissions can wait until the solve has ended.
constexpr std::size_t QUICK_TO_CHECK = 5000;
/// Shorter transmissions, as a fraction of the length, come too close to TIME_SLACK.
constexpr double SLIVER = 5 * TIME_SLACK;
/// A shortfall below this fraction of a demand is rounding.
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

Incumbent::Incumbent(const Problem& problem,
                     const Options& options,
                     Budget given,
                     Relation toAsked,
                     bool areLinksFixed)
    : Incumbent(options, std::move(given), toAsked, GetQueues(problem), problem.GetChoices().slot)
{
    m_problem = &problem;
    if (areLinksFixed)
    {
        PriceSlowestLink();
    }
    if (solution.schedule.size() > QUICK_TO_CHECK)
    {
        Check(solution.schedule, {});
        m_isChecked = true;
    }
}

Incumbent::Incumbent(const Model& model, const Options& options, Budget given)
    : Incumbent(options, std::move(given), {}, GetQueues(model), 0)
{
    PriceSlowestLink();
}

Incumbent::Incumbent(const Options& options,
                     Budget given,
                     Relation toAsked,
                     std::vector<LinkQueue> queues,
                     double slot)
    : budget(std::move(given)),
      relation(toAsked),
      m_queues(std::move(queues)),
      m_slot(slot)
{
    solution.allowedGap = options.gap;
    solution.method = options.method;
    for (const auto& [demand, rate] : m_queues)
    {
        solution.tdmaLength += demand > 0 ? RoundUpToSlots(demand / rate, slot) : 0;
    }
    Complete(solution.schedule);
    solution.length = GetLength(solution.schedule);
    Note(solution.length, 0);
}

void
Incumbent::PriceSlowestLink()
{
    std::size_t slowest = 0;
    for (std::size_t i = 0; i < m_queues.size(); ++i)
    {
        if (const auto& [demand, rate] = m_queues[i]; demand > 0 && demand / rate > m_priced)
        {
            slowest = i;
            m_priced = demand / rate;
        }
    }
    solution.prices.assign(m_queues.size(), 0);
    if (m_priced > 0)
    {
        solution.prices[slowest] = 1 / m_queues[slowest].soloRate;
    }
    OfferBound(m_priced);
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
Incumbent::OfferSolution(Solution other)
{
    if (!other.warning.empty())
    {
        solution.warning = other.warning;
    }
    if (other.length < solution.length * (1 - TIME_SLACK))
    {
        ReplaceSolution(std::move(other));
    }
}

void
Incumbent::ReplaceSolution(Solution other)
{
    // Other routes have other links, on which the schedule has been checked.
    m_isChecked = other.routing || other.schedule.size() > QUICK_TO_CHECK;
    solution.schedule = std::move(other.schedule);
    solution.length = other.length;
    solution.routing = std::move(other.routing);
    Note(solution.length, 0);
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
        NS_LOG_INFO("bound " << bound << " s after " << budget.GetCost().seconds << " s");
        m_priced = bound;
        solution.prices = std::move(prices);
        OfferBound(bound);
    }
    return bound;
}

void
Incumbent::OfferBound(double seconds)
{
    solution.lowerBound = std::max(solution.lowerBound, RoundBoundUp(seconds, m_slot));
    Note(INFINITY, solution.lowerBound);
}

void
Incumbent::Note(double length, double lowerBound)
{
    const double least = std::min(budget.context->tuning.leastImprovement * solution.length,
                                  (solution.length - solution.lowerBound) / 10);
    if (length < m_notedLength - least || lowerBound > m_notedBound + least)
    {
        m_notedLength = std::min(m_notedLength, length);
        m_notedBound = std::max(m_notedBound, lowerBound);
        budget.context->monitor.NoteImprovement();
    }
    budget.context->monitor.Note(relation.lengthsHold ? length : INFINITY,
                                 relation.boundFactor * lowerBound);
}

bool
Incumbent::IsWithinGap() const
{
    return solution.lowerBound > enoughBound ||
           mccr::IsWithinGap(solution.length, solution.lowerBound, solution.allowedGap);
}

StoppingRule
Incumbent::GetStoppingRule(bool feasible, bool bounding)
{
    StoppingRule rule;
    // The margin is for the rounding in recovery.
    rule.gap = std::max(0.9 * solution.allowedGap, LEAST_GAP);
    rule.report = [this, feasible, bounding](double length, double bound) {
        Note(feasible ? length : INFINITY, bounding ? bound : 0);
    };
    return rule;
}

Solution&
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
    RecordEnding(budget.context->meter, solution);
    return solution;
}

void
Incumbent::Check(const Schedule& schedule, const Deadline& deadline) const
{
    const auto faults = m_problem
                            ? FindFaults(*m_problem, schedule, deadline, budget.context->workers)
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
    budget.context->deadline.Require(2 * schedule.size());
    boost::sort::pdqsort(schedule.begin(), schedule.end(), [](const auto& a, const auto& b) {
        return std::tie(a.start, a.link) < std::tie(b.start, b.link);
    });
    const bool isLarge = schedule.size() > QUICK_TO_CHECK;
    if (isLarge)
    {
        Check(schedule, budget.context->deadline);
    }
    NS_LOG_INFO("length " << GetLength(schedule) << " s after " << budget.GetCost().seconds
                          << " s");
    m_isChecked = isLarge;
    solution.length = GetLength(schedule);
    solution.schedule = std::move(schedule);
    Note(solution.length, 0);
}

void
RecordEnding(const Meter& meter, Solution& solution)
{
    solution.stopReason = meter.GetStopReason();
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
    solution.solveTime = meter.GetElapsed();
    solution.work = static_cast<uint64_t>(std::ceil(meter.work));
    solution.repeatWorkLimit = meter.GetRepeatWorkLimit();
}

} // namespace ns3::mccr
