// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-group-pricer.h"

#include "../search/mccr-local-search.h"
#include "../search/mccr-weighted-group.h"
#include "mccr-russian-dolls.h"

#include <random>

namespace ns3::mccr
{

namespace
{

/// Searches come in batches of a fixed size, so that results do not depend on the number of
/// threads.
constexpr std::size_t SEARCHES_AT_ONCE = 16;
/// A perturbation forces up to this many links in. One alone is often just undone.
constexpr unsigned MOST_FORCED = 3;

struct LocalOptimum
{
    Group modes;
    double value{0};
    double work{0};
};

/// The pricing problem: the links that have a price, numbered from 0.
class PricedLinks
{
  public:
    PricedLinks(const RadioModel& all, const std::vector<LinkPrice>& prices)
        : radio(all)
    {
        for (const auto& [link, price, cap] : prices)
        {
            if (price > 0)
            {
                m_places.push_back(m_links.size());
                m_links.push_back(link);
                weights.push_back({price, cap});
            }
        }
        radio = all.Select(m_links);
    }

    /// Iterated local search: descends from a seed, or else perturbs it so many times and descends.
    LocalOptimum Search(const Group& seed,
                        int perturbations,
                        uint32_t stream,
                        TaskBudget budget) const
    {
        // Seeding a Mersenne twister would take as long as a short search. The factor spreads the
        // seeds.
        std::minstd_rand random(stream * 2654435761U);
        WeightedGroup group(radio, weights);
        LocalSearch search(group, m_places);
        LocalOptimum best{Restrict(seed)};
        for (int round = 0; round < std::max(1, perturbations); ++round)
        {
            if (round == 0 || group.GetValue() < best.value)
            {
                group.Assign(best.modes);
            }
            for (auto forced = perturbations > 0 ? 1 + random() % MOST_FORCED : 0; forced > 0;
                 --forced)
            {
                search.Force(random() % m_places.size());
            }
            search.Descend(random(), MAX_SENDER_SWEEPS, budget);
            if (group.GetValue() >= best.value)
            {
                best = {group.GetModes(), group.GetValue()};
            }
        }
        best.work = search.TakeWork();
        return best;
    }

    /// Offers the column of a group at its true rates.
    void Offer(const Group& group, BestColumns& best) const
    {
        Column column = MakeColumn(radio, group);
        double value = 0;
        for (auto& entry : column)
        {
            value +=
                weights[entry.cluster].perBit * std::min(entry.rate, weights[entry.cluster].cap);
            entry.cluster = m_links[entry.cluster];
        }
        best.Offer(column, value);
    }

    RadioModel radio;
    std::vector<Weight> weights;

  private:
    /// The modes of a group that have a price.
    Group Restrict(const Group& group) const
    {
        Group priced;
        for (const auto& [link, level, channel] : group)
        {
            if (const uint32_t place = FindPlace(m_links, link);
                place < m_links.size() && m_links[place] == link)
            {
                priced.push_back({place, level, channel});
            }
        }
        return radio.ToCanonical(std::move(priced));
    }

    std::vector<uint32_t> m_links;  //!< Their numbers among all
    std::vector<uint32_t> m_places; //!< Their numbers here
};

std::vector<LinkPrice>
ToLinkPrices(const Prices& prices, uint32_t links)
{
    std::vector<LinkPrice> byLink;
    byLink.reserve(links);
    for (uint32_t link = 0; link < links; ++link)
    {
        byLink.push_back({link, prices.Sum(link, 1)});
    }
    return byLink;
}

} // namespace

Column
MakeColumn(const RadioModel& radio, Group group)
{
    group = radio.ToCanonical(std::move(group));
    const auto rates = radio.GetRatesDespiteConflicts(group);
    Column column;
    for (std::size_t i = 0; i < group.size(); ++i)
    {
        if (rates[i] > 0)
        {
            column.push_back({group[i].link, 1, rates[i], group[i].level, group[i].channel});
        }
    }
    return column.size() < group.size() ? MakeColumn(radio, ToGroup(column)) : column;
}

GroupPricer::GroupPricer(const RadioModel& radio)
    : m_radio(radio)
{
}

void
GroupPricer::Improve(const Prices& prices,
                     const std::vector<Column>& seeds,
                     BestColumns& best,
                     Budget& budget)
{
    std::vector<Group> groups;
    groups.reserve(seeds.size());
    for (const auto& seed : seeds)
    {
        groups.push_back(ToGroup(seed));
    }
    Improve(ToLinkPrices(prices, m_radio.CountLinks()), groups, CLIMBS_PER_SENDER, best, budget);
}

double
GroupPricer::Prove(const Prices& prices, BestColumns& best, double looseness, Budget& budget)
{
    return Prove(ToLinkPrices(prices, m_radio.CountLinks()), best, looseness, budget);
}

void
GroupPricer::Improve(const std::vector<LinkPrice>& prices,
                     const std::vector<Group>& seeds,
                     std::size_t restarts,
                     BestColumns& best,
                     Budget& budget)
{
    const PricedLinks priced(m_radio, prices);
    const std::size_t senders = priced.radio.CountSenders();
    if (senders == 0 || seeds.empty())
    {
        return;
    }
    // Where exact pricing takes a moment, local search need not try hard.
    const bool isSmall = senders <= EASY_SENDERS;
    const std::size_t most =
        seeds.size() + senders * (isSmall ? std::min<std::size_t>(restarts, 1) : restarts);
    const std::size_t enough = std::max(ENOUGH_COLUMNS, best.GetCapacity() * 3 / 4);
    const int perturbations = isSmall ? 1 : KICKS_PER_CLIMB;
    const std::size_t tasks = senders <= EASY_SENDERS / 2 ? 1 : SEARCHES_AT_ONCE;
    // It may stop early, so it must not always begin with the same seeds.
    const std::size_t firstSeed = std::size_t{m_searches} * 7919;

    for (std::size_t done = 0; done < most && budget.Spend(1); done += SEARCHES_AT_ONCE)
    {
        if (best.GetSize() >= (done < seeds.size() ? enough : enough / 4))
        {
            return;
        }
        std::vector<LocalOptimum> optima(SEARCHES_AT_ONCE);
        budget.GetWorkers().ForEach(tasks, [&](std::size_t task) {
            for (std::size_t i = task; i < optima.size() && (isSmall || !budget.IsStopped());
                 i += tasks)
            {
                optima[i] = priced.Search(seeds[(firstSeed + done + i) % seeds.size()],
                                          done + i < seeds.size() ? 0 : perturbations,
                                          m_searches + i,
                                          {budget, SEARCHES_AT_ONCE});
            }
        });
        m_searches += SEARCHES_AT_ONCE;
        for (const auto& optimum : optima)
        {
            budget.Spend(optimum.work);
            if (optimum.value > best.GetThreshold())
            {
                priced.Offer(optimum.modes, best);
            }
        }
    }
}

double
GroupPricer::Prove(const std::vector<LinkPrice>& prices,
                   BestColumns& best,
                   double looseness,
                   Budget& budget) const
{
    if (prices.size() > LARGEST_LP && budget.IsSpent())
    {
        return NO_BOUND;
    }
    const PricedLinks priced(m_radio, prices);
    std::vector<double> weights;
    weights.reserve(priced.weights.size());
    for (const auto& weight : priced.weights)
    {
        weights.push_back(weight.perBit);
    }
    const auto senders = SenderTable::Make(priced.radio, weights);
    if (!senders)
    {
        return NO_BOUND;
    }
    budget.Spend(senders->GetWork() * static_cast<double>(senders->GetCount()));
    return BoundByRussianDolls(*senders, budget, [&](const std::vector<uint32_t>& active) {
        priced.Offer(senders->GetModes(active), best);
        return best.GetPruningLevel(looseness);
    });
}

} // namespace ns3::mccr
