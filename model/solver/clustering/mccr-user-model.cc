// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-user-model.h"

#include "../../problem/mccr-text.h"

#include "ns3/mccr-error.h"

#include <cmath>

namespace ns3::mccr
{

namespace
{

std::vector<uint32_t>
ToProfile(const Column& column, std::size_t clusters)
{
    std::vector<uint32_t> profile(clusters);
    for (const auto& entry : column)
    {
        profile[entry.cluster] = entry.count;
    }
    return profile;
}

std::string
Describe(const std::vector<uint32_t>& profile)
{
    std::string text;
    for (auto count : profile)
    {
        text += Join(text.empty() ? "(" : ", ", count);
    }
    return text + ")";
}

class UserRates : public Rates
{
  public:
    UserRates(CountsRate rate, std::size_t clusters)
        : m_rate(std::move(rate)),
          m_clusters(clusters)
    {
    }

    void Fill(Column& column) const override
    {
        const std::vector<uint32_t> profile = ToProfile(column, m_clusters);
        for (auto& entry : column)
        {
            entry.rate = m_rate(entry.cluster, profile);
            if (!std::isfinite(entry.rate) || entry.rate < 0)
            {
                throw Error(Join("cluster ",
                                 entry.cluster,
                                 " has the rate ",
                                 entry.rate,
                                 " in the profile ",
                                 Describe(profile)));
            }
        }
    }

  private:
    CountsRate m_rate;
    std::size_t m_clusters;
};

} // namespace

Model
MakeUserModel(const std::vector<std::vector<double>>& demands, const CountsRate& rate)
{
    if (!rate)
    {
        throw Error("the rate function is empty");
    }
    std::vector<uint32_t> clusterOf;
    std::vector<double> byLink;
    for (uint32_t j = 0; j < demands.size(); ++j)
    {
        for (double demand : demands[j])
        {
            if (!std::isfinite(demand) || demand < 0)
            {
                throw LinkError(
                    byLink.size(),
                    Join("has a demand of ", demand, " bits; it must be 0 or a positive number"));
            }
            clusterOf.push_back(j);
            byLink.push_back(demand);
        }
    }
    Model model(clusterOf,
                demands.size(),
                byLink,
                std::make_shared<UserRates>(rate, demands.size()));
    for (const auto& cluster : model.clusters)
    {
        if (!cluster.links.empty() && cluster.soloRate == 0)
        {
            throw LinkError(cluster.links.front(), "has no rate even alone");
        }
    }
    return model;
}

void
RequireMonotone(const Model& model, const std::vector<Phase>& phases)
{
    for (const auto& [column, duration] : phases)
    {
        for (const auto& less : column)
        {
            Column smaller = column;
            SetCount(smaller, less.cluster, less.count - 1);
            model.rates->Fill(smaller);
            for (const auto& entry : smaller)
            {
                if (entry.rate < FindEntry(column, entry.cluster)->rate * (1 - 1e-12))
                {
                    const std::size_t clusters = model.clusters.size();
                    throw Error(Join("the rates are not monotone: cluster ",
                                     entry.cluster,
                                     " is faster in the profile ",
                                     Describe(ToProfile(column, clusters)),
                                     " than in ",
                                     Describe(ToProfile(smaller, clusters))));
                }
            }
        }
    }
}

} // namespace ns3::mccr
