// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-model.h"

namespace ns3::mccr
{

Model::Model(const std::vector<uint32_t>& clusterOf,
             std::size_t clusterCount,
             const std::vector<double>& demands,
             std::shared_ptr<const Rates> modelRates)
    : linkCount(clusterOf.size()),
      clusters(clusterCount),
      rates(std::move(modelRates))
{
    std::vector<std::pair<double, uint32_t>> byDemand;
    for (uint32_t link = 0; link < linkCount; ++link)
    {
        if (clusterOf[link] != LEFT_OUT && demands[link] > 0)
        {
            byDemand.emplace_back(-demands[link], link);
        }
    }
    std::sort(byDemand.begin(), byDemand.end());
    for (auto& cluster : clusters)
    {
        cluster.largest.push_back(0);
    }
    for (const auto& [negated, link] : byDemand)
    {
        Cluster& cluster = clusters[clusterOf[link]];
        cluster.links.push_back(link);
        cluster.demands.push_back(-negated);
        cluster.largest.push_back(cluster.largest.back() - negated);
    }
    for (uint32_t j = 0; j < clusterCount; ++j)
    {
        if (!clusters[j].links.empty())
        {
            Column solo{{j, 1, 0}};
            rates->Fill(solo);
            clusters[j].soloRate = solo.front().rate;
        }
    }
}

Column
Model::GetSolo(uint32_t cluster) const
{
    return {{cluster, 1, clusters[cluster].soloRate}};
}

std::vector<Phase>
Model::GetTdma() const
{
    std::vector<Phase> phases;
    for (uint32_t j = 0; j < clusters.size(); ++j)
    {
        if (!clusters[j].links.empty())
        {
            phases.push_back({GetSolo(j), clusters[j].largest.back() / clusters[j].soloRate});
        }
    }
    return phases;
}

double
Model::GetTimeUnit() const
{
    return GetDuration(GetTdma()) / 100;
}

std::vector<Column>
Model::ToColumns(const std::vector<Group>& groups) const
{
    std::vector<uint32_t> clusterOf(linkCount, LEFT_OUT);
    for (uint32_t j = 0; j < clusters.size(); ++j)
    {
        for (auto link : clusters[j].links)
        {
            clusterOf[link] = j;
        }
    }
    std::vector<Column> columns;
    for (const auto& group : groups)
    {
        Column column;
        for (const auto& [link, level, channel] : group)
        {
            if (const uint32_t j = clusterOf[link]; j != LEFT_OUT)
            {
                SetCount(column,
                         j,
                         std::min<uint32_t>(GetCount(column, j) + 1, clusters[j].links.size()),
                         level,
                         channel);
            }
        }
        if (!column.empty())
        {
            rates->Fill(column);
            columns.push_back(std::move(column));
        }
    }
    return columns;
}

std::vector<double>
Model::ToLinkPrices(const Prices& prices, double factor) const
{
    std::vector<double> byLink(linkCount);
    for (uint32_t j = 0; j < clusters.size(); ++j)
    {
        for (const auto& step : prices.GetSteps(j))
        {
            for (uint32_t rank = step.begin; rank < step.end; ++rank)
            {
                byLink[clusters[j].links[rank]] = step.price * factor;
            }
        }
    }
    return byLink;
}

Group
Model::ToGroup(const Column& column) const
{
    Group group;
    group.reserve(column.size());
    for (const auto& entry : column)
    {
        group.push_back({clusters[entry.cluster].links.front(), entry.level, entry.channel});
    }
    return group;
}

} // namespace ns3::mccr
