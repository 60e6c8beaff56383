// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-slot-program.h"

#include "../../problem/mccr-rate-shape.h"
#include "../../problem/mccr-whole-slots.h"
#include "../core/mccr-tuning.h"
#include "mccr-group-list.h"

namespace ns3::mccr
{

namespace
{

/// Counts of slots that differ by less are equal.
constexpr double SLOT_SLACK = 1e-6;

/// Whether one service is at least another in every row.
template <typename Service>
bool
Dominates(const Service& strong, const Service& weak)
{
    auto next = strong.begin();
    return std::all_of(weak.begin(), weak.end(), [&](auto& entry) {
        next =
            std::find_if(next, strong.end(), [&](auto& own) { return own.first >= entry.first; });
        return next != strong.end() && next->first == entry.first && next->second >= entry.second;
    });
}

} // namespace

SlotProgram::SlotProgram(const RadioModel& radio,
                         double slot,
                         const std::vector<Shipment>& shipments)
    : m_radio(radio),
      m_slot(slot),
      m_rowOf(radio.CountLinks()),
      m_caps(radio.CountLinks()),
      m_units(radio.CountLinks())
{
    for (const auto& [bits, ways] : shipments)
    {
        std::set<uint32_t> links;
        for (const auto& way : ways)
        {
            links.insert(way.begin(), way.end());
        }
        for (auto link : links)
        {
            m_caps[link] += bits / slot;
        }
    }
    for (uint32_t link = 0; link < radio.CountLinks(); ++link)
    {
        m_units[link] = std::min(m_caps[link], radio.GetRate({link}));
        m_rowOf[link] = m_links.size();
        m_links.insert(m_links.end(), m_caps[link] > 0 ? 1 : 0, link);
    }
    AddRows(shipments);
    for (auto link : m_links)
    {
        AddGroup({{link}});
    }
}

bool
SlotProgram::AddGroup(const Group& group)
{
    Group used;
    std::copy_if(group.begin(), group.end(), std::back_inserter(used), [this](auto mode) {
        return m_caps[mode.link] > 0;
    });
    const Service service = GetService(used);
    if (service.empty() || !m_services.insert(service).second)
    {
        return false;
    }
    std::vector<CoveringLp::Entry> entries;
    for (const auto& [row, value] : service)
    {
        entries.push_back({row, value});
    }
    m_lp.AddColumn(entries);
    m_groups.push_back(std::move(used));
    return true;
}

bool
SlotProgram::Generate(double enough, Budget& budget)
{
    double mark = INFINITY;
    for (int idle = 0; Solve(budget); ++idle)
    {
        if (m_slots < mark - std::max(LEAST_SLOT_GAIN, LEAST_SLOT_SHARE * m_slots))
        {
            mark = m_slots;
            idle = 0;
        }
        if (m_slots <= enough || idle >= IDLE_SLOT_ROUNDS || !Improve(budget))
        {
            return true;
        }
    }
    return false;
}

std::vector<TimedGroup>
SlotProgram::SolveInWholeSlots(double most, std::vector<Group> candidates, Budget& budget)
{
    if (most > MOST_BRANCHED_SLOTS)
    {
        return {};
    }
    const auto all = ListGroups(m_radio, m_links, budget);
    candidates.insert(candidates.end(), all.begin(), all.end());
    if (!AddPromising(candidates, most, budget))
    {
        return {};
    }
    // GLPK takes no cutoff, so it is a row.
    std::vector<CoveringLp::Entry> everyGroup;
    for (std::size_t g = 0; g < m_groups.size(); ++g)
    {
        everyGroup.push_back({m_ways + g, -1});
    }
    m_lp.AddRow(-most - 2 * SLOT_SLACK, everyGroup);
    const auto values =
        m_lp.Solve(budget) ? m_lp.SolveInIntegers(m_ways, budget) : std::vector<double>();
    std::vector<TimedGroup> turns;
    for (std::size_t c = m_ways; c < values.size(); ++c)
    {
        if (values[c] > 0.5)
        {
            turns.push_back({m_groups[c - m_ways], std::round(values[c]) * m_slot});
        }
    }
    return turns;
}

void
SlotProgram::AddRows(const std::vector<Shipment>& shipments)
{
    std::vector<double> sure(m_radio.CountLinks()); // Bits that have no other way
    for (const auto& [bits, ways] : shipments)
    {
        for (std::size_t i = 0; ways.size() == 1 && i < ways[0].size(); ++i)
        {
            sure[ways[0][i]] += bits / m_slot;
        }
    }
    const RateShape* shape = m_radio.GetRateFunction().GetShape();
    for (auto link : m_links)
    {
        // With one rate, a slot is all or nothing.
        const bool isWhole = shape && shape->rates.size() == 1 && sure[link] == m_caps[link];
        m_lp.AddRow(isWhole ? CountSlots(sure[link], m_units[link]) : sure[link] / m_units[link]);
    }
    std::size_t row = m_links.size();
    for (const auto& [bits, ways] : shipments)
    {
        if (ways.size() == 1)
        {
            continue;
        }
        m_lp.AddRow(1);
        for (const auto& way : ways)
        {
            std::vector<CoveringLp::Entry> entries{{row, 1}};
            for (auto link : way)
            {
                entries.push_back({m_rowOf[link], -bits / m_slot / m_units[link]});
            }
            m_lp.AddColumn(entries, 0);
            ++m_ways;
        }
        ++row;
    }
}

SlotProgram::Service
SlotProgram::GetService(const Group& group) const
{
    const auto rates = m_radio.GetRatesDespiteConflicts(group);
    Service service;
    for (std::size_t i = 0; i < group.size(); ++i)
    {
        if (const uint32_t link = group[i].link; rates[i] > 0 && m_caps[link] > 0)
        {
            service.emplace_back(m_rowOf[link], std::min(1.0, rates[i] / m_units[link]));
        }
    }
    std::sort(service.begin(), service.end());
    return service;
}

bool
SlotProgram::Solve(Budget& budget)
{
    if (!m_lp.Solve(budget))
    {
        return false;
    }
    m_turns.clear();
    m_slots = 0;
    for (std::size_t g = 0; g < m_groups.size(); ++g)
    {
        if (const double slots = m_lp.GetValue(m_ways + g); slots > 0)
        {
            m_turns.push_back({m_groups[g], slots * m_slot});
            m_slots += slots;
        }
    }
    return true;
}

bool
SlotProgram::Improve(Budget& budget)
{
    std::vector<double> weights(m_radio.CountLinks());
    std::vector<uint32_t> priced;
    for (auto link : m_links)
    {
        weights[link] = m_lp.GetDual(m_rowOf[link]) / m_units[link];
        priced.insert(priced.end(), weights[link] > 0 ? 1 : 0, link);
    }
    auto climb = [&](Group start, int kicks, uint32_t seed, double /* bar */) {
        WeightedGroup group(m_radio, weights, &m_caps);
        group.Set(std::move(start));
        return ClimbModes(group, priced, kicks, seed, {budget, CLIMBS_AT_ONCE});
    };
    const std::size_t offset = m_groups.size();
    auto getSeed = [&](std::size_t seed) {
        return m_turns[(offset + seed) % m_turns.size()].modes;
    };
    // The groups go straight into the LP; this only counts them.
    BestColumns best(1 + LEAST_SLOT_SHARE, SIZE_MAX);
    m_climbs.Run(m_turns.empty() ? 0 : priced.size(),
                 climb,
                 {m_turns.size(), getSeed, m_links.size(), 1},
                 best,
                 budget,
                 [&](const Group& group) {
                     if (AddGroup(group))
                     {
                         best.Offer({}, static_cast<double>(1 + m_groups.size()));
                     }
                 });
    return best.GetSize() > 0;
}

bool
SlotProgram::AddPromising(const std::vector<Group>& candidates, double most, Budget& budget)
{
    struct Candidate
    {
        const Group* group;
        Service service;
        double value;
        double breadth; //!< Settles ties, so that a group comes before those that it dominates
    };

    std::vector<Candidate> ranked;
    ranked.reserve(candidates.size());
    for (const auto& group : candidates)
    {
        ranked.push_back({&group, GetService(group), 0, 0});
    }
    for (bool hasAdded = true; hasAdded;)
    {
        if (!Solve(budget))
        {
            return false;
        }
        for (auto& [group, service, value, breadth] : ranked)
        {
            value = breadth = 0;
            for (const auto& [row, served] : service)
            {
                value += served * m_lp.GetDual(row);
                breadth += served;
            }
        }
        std::stable_sort(ranked.begin(), ranked.end(), [](auto& a, auto& b) {
            return std::tie(a.value, a.breadth) > std::tie(b.value, b.breadth);
        });
        budget.Spend(static_cast<double>(20 * ranked.size()));
        const std::size_t before = m_groups.size();
        for (auto next = ranked.begin(); next != ranked.end() && next->value > 1 + SLOT_SLACK &&
                                         m_groups.size() < before + ENOUGH_COLUMNS;
             ++next)
        {
            AddGroup(*next->group);
        }
        hasAdded = m_groups.size() > before;
    }
    // A slot of a group wastes 1 less its worth, and all waste must fit between the LP and the
    // most.
    const double least = 1 - (most - m_slots) - SLOT_SLACK;
    std::vector<const Service*> kept;
    for (auto next = ranked.begin();
         next != ranked.end() && next->value >= least && kept.size() < MOST_BRANCHED_GROUPS &&
         budget.Spend(static_cast<double>(kept.size()));
         ++next)
    {
        if (std::none_of(kept.begin(), kept.end(), [&](auto* other) {
                return Dominates(*other, next->service);
            }))
        {
            kept.push_back(&next->service);
            AddGroup(*next->group);
        }
    }
    return m_slots <= most + SLOT_SLACK && Solve(budget);
}

} // namespace ns3::mccr
