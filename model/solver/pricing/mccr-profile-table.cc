// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-profile-table.h"

#include "../../problem/mccr-refusal.h"
#include "../../problem/mccr-text.h"

#include <cmath>

namespace ns3::mccr
{

double
CountProfiles(const Model& model)
{
    double count = 1;
    for (const auto& cluster : model.clusters)
    {
        count *= static_cast<double>(cluster.links.size() + 1);
    }
    return count;
}

bool
NextProfile(const Model& model, Column& column)
{
    for (uint32_t j = 0; j < model.clusters.size(); ++j)
    {
        const uint32_t count = GetCount(column, j);
        const bool carries = count == model.clusters[j].links.size();
        SetCount(column, j, carries ? 0 : count + 1);
        if (!carries)
        {
            return true;
        }
    }
    return false;
}

ProfileTable::ProfileTable(const Model& model, Budget& budget)
    : m_model(model)
{
    const std::size_t clusters = model.clusters.size();
    if (CountProfiles(model) * static_cast<double>(clusters) > MAX_RATES)
    {
        throw Refusal(Join("K=",
                           clusters,
                           " gives ",
                           CountProfiles(model),
                           " profiles, and at most ",
                           std::floor(MAX_RATES / static_cast<double>(clusters)),
                           " can be enumerated at that K; use fewer clusters"));
    }
    m_rates.reserve(static_cast<std::size_t>(CountProfiles(model)) * clusters);
    m_rates.resize(clusters);
    for (Column column; m_complete && NextProfile(model, column);)
    {
        model.rates->Fill(column);
        const std::size_t row = m_rates.size();
        m_rates.resize(row + clusters);
        for (const auto& entry : column)
        {
            m_rates[row + entry.cluster] = entry.rate;
        }
        m_complete = budget.Spend(static_cast<double>(clusters));
    }
}

double
ProfileTable::Prove(const Prices& prices, BestColumns& best, double /* looseness */, Budget& budget)
{
    const std::size_t clusters = m_model.clusters.size();
    std::vector<std::vector<double>> sums(clusters);
    for (uint32_t j = 0; j < clusters; ++j)
    {
        for (uint32_t count = 0; count <= m_model.clusters[j].links.size(); ++count)
        {
            sums[j].push_back(prices.Sum(j, count));
        }
    }

    std::vector<uint32_t> profile(clusters);
    std::vector<double> sum(clusters);
    double most = 0;
    double threshold = best.GetThreshold();
    for (std::size_t row = clusters; row < m_rates.size(); row += clusters)
    {
        std::size_t digit = 0;
        for (; ++profile[digit] == sums[digit].size(); ++digit)
        {
            profile[digit] = 0;
            sum[digit] = 0;
        }
        sum[digit] = sums[digit][profile[digit]];

        double value = 0;
        for (std::size_t j = 0; j < clusters; ++j)
        {
            value += m_rates[row + j] * sum[j];
        }
        most = std::max(most, value);
        if (value > threshold)
        {
            Column column;
            for (uint32_t j = 0; j < clusters; ++j)
            {
                if (profile[j] > 0)
                {
                    column.push_back({j, profile[j], m_rates[row + j]});
                }
            }
            best.Offer(column, value);
            threshold = best.GetThreshold();
        }
    }
    budget.Spend(static_cast<double>(m_rates.size()) / 10);
    return m_complete ? most : NO_BOUND;
}

} // namespace ns3::mccr
