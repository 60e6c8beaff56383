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
    while (links.size() < model.clusters.size())
    {
        links.push_back(links.size());
    }
    return links;
}

} // namespace

SenderPricer::SenderPricer(const RadioModel& radio, const Model& model)
    : m_model(model),
      m_search(radio, GetLinks(model))
{
}

void
SenderPricer::Improve(const Prices& prices,
                      const std::vector<Column>& seeds,
                      BestColumns& best,
                      Budget& budget)
{
    auto getSeed = [&](std::size_t seed) {
        Group group;
        for (const auto& entry : seeds[seed])
        {
            group.push_back({entry.cluster, entry.level, entry.channel});
        }
        return group;
    };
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
    std::vector<double> weights(m_model.clusters.size());
    for (uint32_t j = 0; j < m_model.clusters.size(); ++j)
    {
        weights[j] = prices.Sum(j, 1);
    }
    return weights;
}

void
SenderPricer::Offer(const Group& group, const Prices& prices, BestColumns& best) const
{
    Column column;
    for (const auto& [link, level, channel] : m_search.radio.ToCanonical(group))
    {
        SetCount(column, link, 1, level, channel);
    }
    m_model.rates->Fill(column);
    best.Offer(column, prices.GetValue(column));
}

} // namespace ns3::mccr
