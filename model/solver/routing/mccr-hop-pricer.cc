// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-hop-pricer.h"

#include "../core/mccr-tuning.h"
#include "../pricing/senders/mccr-group-search.h"

#include <algorithm>

namespace ns3::mccr
{

namespace
{

GroupSearch
MakeSearch(const Mesh& mesh, const std::vector<ValuedHop>& prices)
{
    std::vector<uint32_t> links;
    std::vector<uint32_t> all;
    for (const auto& hop : prices)
    {
        all.push_back(links.size());
        links.push_back(mesh.GetHop(hop.from, hop.to));
    }
    return {mesh.GetRadioModel().Select(links), std::move(all)};
}

/// Priced hops, and the best groups that a search of those has found.
class Market
{
  public:
    Market(const Mesh& mesh, const std::vector<ValuedHop>& prices, double bar, std::size_t capacity)
        : search(MakeSearch(mesh, prices)),
          best(bar, capacity),
          m_mesh(mesh),
          m_prices(prices)
    {
        for (const auto& hop : prices)
        {
            weights.push_back(hop.value);
        }
    }

    /// @param group whose links are places in the prices
    void Offer(const Group& group)
    {
        Column column;
        for (const auto& [hop, level, channel] : group)
        {
            SetCount(column, hop, 1, level, channel);
        }
        double value = 0;
        for (const auto& hop : ToGroup(column))
        {
            const auto own = std::find_if(group.begin(), group.end(), [&](auto mode) {
                return m_prices[mode.link].from == hop.from;
            });
            value += hop.value * weights[own->link];
        }
        best.Offer(column, value);
    }

    std::vector<HopGroup> GetGroups() const
    {
        std::vector<HopGroup> groups;
        for (const auto& column : best.GetColumns())
        {
            groups.push_back(ToGroup(column));
        }
        return groups;
    }

    const GroupSearch search;
    std::vector<double> weights;
    BestColumns best;

  private:
    HopGroup ToGroup(const Column& column) const
    {
        HopGroup group;
        for (const auto& entry : column)
        {
            const ValuedHop& hop = m_prices[entry.cluster];
            group.push_back({hop.from, hop.to, 0, entry.level, entry.channel});
        }
        return MakeGroup(m_mesh, std::move(group));
    }

    const Mesh& m_mesh;
    const std::vector<ValuedHop>& m_prices;
};

/// For each hop of a group its place in the prices, or else that of another hop of its sender.
Group
FindHops(const HopGroup& group, const std::vector<ValuedHop>& bySender)
{
    Group places;
    for (const auto& hop : group)
    {
        const auto [first, last] =
            std::equal_range(bySender.begin(), bySender.end(), hop, [](auto& a, auto& b) {
                return a.from < b.from;
            });
        const auto same = std::find_if(first, last, [&](auto& own) { return own.to == hop.to; });
        places.insert(places.end(),
                      first == last ? 0 : 1,
                      {static_cast<uint32_t>((same == last ? first : same) - bySender.begin()),
                       hop.level,
                       hop.channel});
    }
    return places;
}

} // namespace

std::vector<ValuedHop>
GetDrops(const MeshDemand& demand,
         const Potentials& potentials,
         double airtimeWeight,
         Budget& budget)
{
    const Mesh& mesh = demand.mesh;
    std::vector<ValuedHop> prices;
    std::vector<double> drops(mesh.GetCount());
    for (uint32_t to = 0; to < drops.size(); ++to)
    {
        std::fill(drops.begin(), drops.end(), 0);
        for (const auto& byNode : potentials)
        {
            for (uint32_t from = 0; from < drops.size(); ++from)
            {
                drops[from] = std::max(drops[from], byNode[from] - byNode[to]);
            }
        }
        for (uint32_t from = 0; from < drops.size(); ++from)
        {
            if (const double solo = mesh.GetSolo(from, to); drops[from] * solo > airtimeWeight)
            {
                prices.push_back({from, to, drops[from] - airtimeWeight / solo});
            }
        }
    }
    budget.Spend(static_cast<double>(drops.size() * drops.size() * potentials.size()) /
                 RATES_PER_VECTOR_STEP);
    return prices;
}

std::vector<HopGroup>
HopPricer::Improve(const std::vector<ValuedHop>& prices,
                   const std::vector<HopPhase>& seeds,
                   double bar,
                   std::size_t rows,
                   std::size_t kicked,
                   Budget& budget)
{
    // Local search may stop early, so it must not always start from the same end.
    const std::size_t offset = m_rounds++ * 7919;
    bool hasFitted = false;
    for (std::size_t each = FIRST_HOPS_EACH; each > 0 && !seeds.empty() && !budget.IsSpent();)
    {
        const auto listed = Shortlist(prices, seeds, each);
        Market market(m_mesh, listed, bar, 10 + rows / LINKS_PER_COLUMN);
        if (m_mesh.GetRadioModel().HasModes() ? listed.size() > MOST_CLIMBED_HOPS
                                              : !market.search.HasSenders())
        {
            each = hasFitted ? 0 : each / 2;
            continue;
        }
        hasFitted = true;
        auto getSeed = [&](std::size_t seed) {
            return FindHops(seeds[(offset + seed) % seeds.size()].hops, listed);
        };
        market.search.Improve(market.weights,
                              m_climbs,
                              {seeds.size(), getSeed, rows, kicked},
                              market.best,
                              budget,
                              [&](const Group& group) { market.Offer(group); });
        if (market.best.GetSize() > 0 || listed.size() == prices.size())
        {
            return market.GetGroups();
        }
        each *= 4;
    }
    return {};
}

double
HopPricer::Prove(const std::vector<ValuedHop>& prices,
                 double bar,
                 std::vector<HopGroup>& found,
                 Budget& budget) const
{
    Market market(m_mesh, prices, bar, ENOUGH_COLUMNS);
    const double most = market.search.Prove(market.weights, budget, [&](const Group& group) {
        market.Offer(group);
        return market.best.GetPruningLevel(1);
    });
    found = market.GetGroups();
    return most;
}

double
HopPricer::Bound(const std::vector<ValuedHop>& prices, Budget& budget) const
{
    const Market market(m_mesh, prices, 0, 1);
    return market.search.Prove(market.weights, budget, [](const Group&) { return 0.0; });
}

std::vector<ValuedHop>
HopPricer::Shortlist(const std::vector<ValuedHop>& prices,
                     const std::vector<HopPhase>& seeds,
                     std::size_t each) const
{
    const auto inUse = GetHops(seeds);
    std::vector<std::vector<ValuedHop>> bySender(m_mesh.GetCount());
    for (const auto& hop : prices)
    {
        bySender[hop.from].push_back(hop);
    }
    std::vector<ValuedHop> listed;
    for (auto& hops : bySender)
    {
        const auto end = hops.begin() + static_cast<std::ptrdiff_t>(std::min(each, hops.size()));
        const auto used = std::min(hops.begin() + (end - hops.begin()) / 2,
                                   std::stable_partition(hops.begin(), hops.end(), [&](auto& hop) {
                                       return inUse.count({hop.from, hop.to}) != 0;
                                   }));
        const auto strong = used + (end - used + 1) / 2;
        auto bringForward = [&](auto first, auto last, auto getScore) {
            std::partial_sort(first, last, hops.end(), [&](auto& a, auto& b) {
                return std::pair(getScore(a), a.to) > std::pair(getScore(b), b.to);
            });
        };
        bringForward(used, strong, [this](auto& hop) {
            return hop.value * m_mesh.GetSolo(hop.from, hop.to);
        });
        bringForward(strong, end, [this](auto& hop) { return m_mesh.GetSnr(hop.from, hop.to); });
        listed.insert(listed.end(), hops.begin(), end);
    }
    return listed;
}

} // namespace ns3::mccr
