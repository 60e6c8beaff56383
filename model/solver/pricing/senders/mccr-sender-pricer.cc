// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-sender-pricer.h"

#include "../../core/mccr-tuning.h"

namespace ns3::mccr
{

namespace
{

std::vector<uint32_t>
GetLinks(const Model& model)
{
    std::vector<uint32_t> links;
    links.reserve(model.clusters.size());
    for (const auto& cluster : model.clusters)
    {
        links.push_back(cluster.links.front());
    }
    return links;
}

} // namespace

SenderPricer::SenderPricer(const Problem& problem, const Model& model)
    : m_model(model),
      m_clusterOf(model.linkCount),
      m_search(LinkSet(problem), GetLinks(model))
{
    for (uint32_t j = 0; j < model.clusters.size(); ++j)
    {
        m_clusterOf[model.clusters[j].links.front()] = j;
    }
}

void
SenderPricer::Improve(const Prices& prices,
                      const std::vector<Column>& seeds,
                      BestColumns& best,
                      Budget& budget)
{
    auto getSeed = [&](std::size_t seed) { return m_model.ToGroup(seeds[seed]); };
    m_search.Improve(Weigh(prices),
                     m_climbs,
                     {seeds.size(), getSeed, m_model.clusters.size(), CLIMBS_PER_SENDER},
                     best,
                     budget,
                     [&](const Group& group) { Offer(group, prices, best); });
}

double
SenderPricer::Prove(const Prices& prices, BestColumns& best, double looseness, Budget& budget)
{
    return m_search.Prove(Weigh(prices), budget, [&](const Group& group) {
        Offer(group, prices, best);
        return best.GetPruningLevel(looseness);
    });
}

std::vector<double>
SenderPricer::Weigh(const Prices& prices) const
{
    std::vector<double> weights(m_model.linkCount);
    for (uint32_t j = 0; j < m_model.clusters.size(); ++j)
    {
        weights[m_model.clusters[j].links.front()] = prices.Sum(j, 1);
    }
    return weights;
}

void
SenderPricer::Offer(const Group& group, const Prices& prices, BestColumns& best) const
{
    Column column;
    for (const auto& [link, level, channel] : ToCanonical(group))
    {
        SetCount(column, m_clusterOf[link], 1, level, channel);
    }
    m_model.rates->Fill(column);
    best.Offer(column, prices.GetValue(column));
}

} // namespace ns3::mccr
