// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-priced-links.h"

#include <random>

namespace ns3::mccr
{

/// A perturbation forces up to this many links in. One alone is often just undone.
static constexpr unsigned MOST_FORCED = 3;

PricedLinks::PricedLinks(const RadioModel& all,
                         const std::vector<LinkPrice>& prices,
                         const std::vector<double>& guides,
                         uint32_t threads)
    : radio(all),
      m_workspaces(threads)
{
    for (std::size_t i = 0; i < prices.size(); ++i)
    {
        if (const double weight = guides.empty() ? prices[i].price : guides[i]; weight > 0)
        {
            m_links.push_back(prices[i].link);
            linkPrices.push_back(prices[i].price);
            m_weights.push_back({weight, prices[i].cap});
        }
    }
    radio = all.Select(m_links);
    ChainAlternatives();
}

PricedLinks::LocalOptimum
PricedLinks::Search(const Group& seed, int perturbations, uint32_t stream, TaskBudget budget)
{
    auto& own = m_workspaces[Workers::GetThread()];
    auto& [group, search] = own ? *own : own.emplace(*this);
    // Seeding a Mersenne twister would cost as much as a short search. The factor spreads seeds.
    std::minstd_rand random(stream * 2654435761U);
    Group best = Restrict(seed);
    double bestValue = 0;
    group.Assign(best);
    for (int round = 0; round < std::max(1, perturbations); ++round)
    {
        for (auto forced = perturbations > 0 ? 1 + random() % MOST_FORCED : 0; forced > 0; --forced)
        {
            search.Force(m_candidates[random() % m_candidates.size()]);
        }
        search.Descend(random(), budget);
        if (group.GetValue() >= bestValue)
        {
            best = group.GetModes();
            bestValue = group.GetValue();
        }
        else
        {
            group.Assign(best);
        }
    }
    return {m_options > 1 ? group.GetServedModes() : best, bestValue, search.TakeWork()};
}

void
PricedLinks::Offer(const Group& group, BestColumns& best) const
{
    Column column = MakeColumn(radio, group);
    double value = 0;
    for (auto& entry : column)
    {
        value += linkPrices[entry.cluster] * std::min(entry.rate, m_weights[entry.cluster].cap);
        entry.cluster = m_links[entry.cluster];
    }
    best.Offer(column, value);
}

void
PricedLinks::ChainAlternatives()
{
    std::vector<uint32_t> users(radio.CountNodes());
    std::vector<std::pair<double, uint32_t>> byValue;
    for (uint32_t link = 0; link < m_weights.size(); ++link)
    {
        ++users[radio.GetSender(link)];
        ++users[radio.GetReceiver(link)];
        const double rate = std::min(m_weights[link].cap, radio.GetRate({link}));
        byValue.emplace_back(-m_weights[link].perBit * rate, link);
    }
    std::sort(byValue.begin(), byValue.end());

    // A sender's links to receivers that nobody else uses are one decision, as in a cell.
    m_firstOf.resize(m_weights.size());
    std::map<uint32_t, std::vector<uint32_t>> chains;
    for (const auto& [value, link] : byValue)
    {
        const uint32_t sender = radio.GetSender(link);
        m_firstOf[link] = link;
        if (radio.GetShortcuts().interferenceBySender && users[sender] > 1 &&
            users[radio.GetReceiver(link)] == 1)
        {
            auto& chain = chains[sender];
            if (chain.size() == WeightedGroup::MOST_OPTIONS)
            {
                chain.clear();
            }
            if (!chain.empty())
            {
                m_firstOf[link] = chain.front();
                m_weights[chain.back()].alternative = link;
            }
            chain.push_back(link);
            m_options = std::max(m_options, chain.size());
        }
        if (m_firstOf[link] == link)
        {
            m_candidates.push_back(link);
        }
    }
}

Group
PricedLinks::Restrict(const Group& group) const
{
    Group priced;
    for (const auto& [link, level, channel] : group)
    {
        if (const uint32_t place = FindPlace(m_links, link);
            place < m_links.size() && m_links[place] == link)
        {
            priced.push_back({m_firstOf[place], level, channel});
        }
    }
    return radio.ToCanonical(std::move(priced));
}

} // namespace ns3::mccr
