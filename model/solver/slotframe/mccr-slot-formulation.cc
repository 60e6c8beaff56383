// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-slot-formulation.h"

#include "../../problem/mccr-rate-shape.h"
#include "../../problem/mccr-whole-slots.h"
#include "mccr-group-list.h"

#include <unordered_map>

namespace ns3::mccr
{

namespace
{

/// The LP stops growing once it gains less than these slots, or this fraction.
constexpr double LEAST_SLOT_GAIN = 0.02;
constexpr double LEAST_RELATIVE_GAIN = 1e-5;
/// GLPK's integer solver slows down with more groups.
constexpr std::size_t MOST_BRANCHED_GROUPS = 1000;
/// With more slots than this, one more hardly matters, and its tolerances cannot tell whole
/// numbers.
constexpr double MOST_BRANCHED_SLOTS = 1e4;
/// Counts of slots that differ by less are equal.
constexpr double SLOT_SLACK = 1e-6;

/// Whether one column gives every link at least the rate of another.
bool
Dominates(const Column& strong, const Column& weak)
{
    return std::all_of(weak.begin(), weak.end(), [&](const ColumnEntry& entry) {
        const ColumnEntry* own = FindEntry(strong, entry.cluster);
        return own && own->rate >= entry.rate;
    });
}

} // namespace

SlotFormulation::SlotFormulation(const RadioModel& radio,
                                 double slot,
                                 const std::vector<SlotCommodity>& commodities,
                                 const std::vector<TimedGroup>& start)
    : m_radio(radio),
      m_slot(slot),
      m_master(slot),
      m_pricer(radio)
{
    std::map<uint32_t, double> sure; // By link, the bits in a slot that have no other path
    for (const auto& [bits, paths] : commodities)
    {
        std::set<uint32_t> links;
        for (const auto& path : paths)
        {
            links.insert(path.begin(), path.end());
        }
        for (auto link : links)
        {
            m_caps[link] += bits / slot;
            sure[link] += paths.size() == 1 ? bits / slot : 0;
        }
    }
    const RateShape* shape = radio.GetRateFunction().GetShape();
    for (const auto& [link, cap] : m_caps)
    {
        const double rate = std::min(cap, radio.GetRate({link}));
        // With one rate, a slot is all or nothing.
        const bool isWhole = shape && shape->rates.size() == 1 && sure[link] == cap;
        m_master.AddRow(
            {link, slot * (isWhole ? CountSlots(cap, rate) * rate : sure[link]), rate, cap});
    }
    std::size_t commodity = 0;
    for (const auto& [bits, paths] : commodities)
    {
        if (paths.size() > 1)
        {
            m_master.AddCommodity(bits);
            for (const auto& path : paths)
            {
                m_master.AddPath(commodity, path, 0);
            }
            ++commodity;
        }
    }
    for (const auto& group : start)
    {
        m_master.AddColumn(MakeCappedColumn(group.modes));
    }
}

bool
SlotFormulation::SolveMaster(Budget& budget)
{
    if (!m_master.Solve(budget))
    {
        return false;
    }
    inUse = ToTimedGroups(m_master.GetPhases());
    objective = GetDuration(inUse);
    return true;
}

bool
SlotFormulation::PriceHeuristically(Budget& budget)
{
    BestColumns best(1 + LEAST_RELATIVE_GAIN, CountWantedColumns(m_master.CountRows()));
    m_pricer.Improve(m_master.GetLinkPrices(), GetGroups(inUse), 1, best, budget);
    bool hasAdded = false;
    for (const auto& column : best.GetColumns())
    {
        hasAdded |= m_master.AddColumn(column);
    }
    return hasAdded;
}

bool
SlotFormulation::Solve(double enough, Budget& budget)
{
    StoppingRule rule;
    rule.gap = 0;
    rule.prove = false;
    rule.knownBound = enough;
    rule.leastGain = std::max(LEAST_SLOT_GAIN * m_slot, LEAST_RELATIVE_GAIN * enough);
    return GenerateColumns(*this, rule, budget);
}

std::vector<TimedGroup>
SlotFormulation::SolveInWholeSlots(double most, std::vector<Group> candidates, Budget& budget)
{
    if (most > MOST_BRANCHED_SLOTS)
    {
        return {};
    }
    std::vector<uint32_t> links;
    links.reserve(m_caps.size());
    for (const auto& [link, cap] : m_caps)
    {
        links.push_back(link);
    }
    const auto all = ListGroups(m_radio, links, budget);
    candidates.insert(candidates.end(), all.begin(), all.end());
    if (!AddPromising(candidates, most, budget))
    {
        return {};
    }
    return ToTimedGroups(m_master.SolveInIntegers(most + 2 * SLOT_SLACK, budget));
}

Column
SlotFormulation::MakeCappedColumn(Group group) const
{
    auto isIdle = [this](Mode mode) { return m_caps.count(mode.link) == 0; };
    group.erase(std::remove_if(group.begin(), group.end(), isIdle), group.end());
    Column column = MakeColumn(m_radio, std::move(group));
    for (auto& entry : column)
    {
        entry.rate = std::min(entry.rate, m_caps.at(entry.cluster));
    }
    return column;
}

bool
SlotFormulation::AddPromising(const std::vector<Group>& candidates, double most, Budget& budget)
{
    struct Candidate
    {
        Column column;
        double value;
        double sumRate; //!< Settles ties, so that a group comes before those that it dominates
    };

    std::vector<Candidate> ranked;
    ranked.reserve(candidates.size());
    for (const auto& group : candidates)
    {
        ranked.push_back({MakeCappedColumn(group), 0, 0});
    }
    for (std::size_t added = 1; added > 0;)
    {
        if (!SolveMaster(budget))
        {
            return false;
        }
        std::unordered_map<uint32_t, double> prices;
        for (const auto& row : m_master.GetLinkPrices())
        {
            prices[row.link] = row.price;
        }
        for (auto& [column, value, sumRate] : ranked)
        {
            value = sumRate = 0;
            for (const auto& entry : column)
            {
                value += entry.rate * prices[entry.cluster];
                sumRate += entry.rate;
            }
        }
        std::stable_sort(ranked.begin(), ranked.end(), [](auto& a, auto& b) {
            return std::tie(a.value, a.sumRate) > std::tie(b.value, b.sumRate);
        });
        budget.Spend(static_cast<double>(20 * ranked.size()));
        added = 0;
        for (auto next = ranked.begin(); next != ranked.end() && next->value > 1 + SLOT_SLACK &&
                                         added < budget.context->tuning.enoughColumns;
             ++next)
        {
            added += m_master.AddColumn(next->column) ? 1 : 0;
        }
    }

    // A group whose reduced cost is above the slots to spare is in no solution that is short
    // enough.
    const double spare = most - objective / m_slot + SLOT_SLACK;
    std::vector<const Column*> kept;
    for (auto next = ranked.begin();
         next != ranked.end() && 1 - next->value <= spare && kept.size() < MOST_BRANCHED_GROUPS &&
         budget.Spend(static_cast<double>(kept.size()));
         ++next)
    {
        if (std::none_of(kept.begin(), kept.end(), [&](auto* other) {
                return Dominates(*other, next->column);
            }))
        {
            kept.push_back(&next->column);
            m_master.AddColumn(next->column);
        }
    }
    return spare >= 0 && SolveMaster(budget);
}

} // namespace ns3::mccr
