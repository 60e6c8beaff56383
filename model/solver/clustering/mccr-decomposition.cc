// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-decomposition.h"

#include "../pricing/mccr-profile-formulation.h"
#include "../pricing/mccr-profile-table.h"

namespace ns3::mccr
{

namespace
{

/// Testing Theorem 4 on more profiles would take longer than solving.
constexpr double MAX_TESTED_PROFILES = 1e6;

double
GetSumRate(const Model& model, Column& column)
{
    model.rates->Fill(column);
    double sum = 0;
    for (const auto& entry : column)
    {
        sum += entry.count * entry.rate;
    }
    return sum;
}

/// The least, over the clusters, of the best sum rate within one. 0 if Theorem 2 does not apply.
double
GetUniformDemandLimit(const Model& model, const Column& everything)
{
    double limit = NO_BOUND;
    for (const auto& entry : everything)
    {
        const auto& demands = model.clusters[entry.cluster].demands;
        if (demands.front() != demands.back())
        {
            return 0;
        }
        double best = 0;
        for (Column within{{entry.cluster, 1, 0}}; within[0].count <= entry.count;
             ++within[0].count)
        {
            best = std::max(best, GetSumRate(model, within));
        }
        limit = std::min(limit, best);
    }
    return limit;
}

/**
 * Prices only profiles within one cluster, which leaves the master one independent block per
 * cluster. The theorems show that prices which these profiles allow, all others allow too.
 */
class WithinClusterPricer : public Pricer
{
  public:
    explicit WithinClusterPricer(const Model& model)
        : m_model(model)
    {
    }

    double Prove(const Prices& prices,
                 BestColumns& best,
                 double /* looseness */,
                 Budget& budget) override
    {
        for (uint32_t j = 0; j < m_model.clusters.size(); ++j)
        {
            for (Column within{{j, 1, 0}}; within[0].count <= prices.CountPriced(j);
                 ++within[0].count)
            {
                m_model.rates->Fill(within);
                best.Offer(within, prices.GetValue(within));
            }
            budget.Spend(prices.CountPriced(j));
        }
        return best.GetBest();
    }

  private:
    const Model& m_model;
};

} // namespace

Decomposition
TestDecomposition(const Model& model, Budget& budget)
{
    Column everything;
    double singleLinkLimit = NO_BOUND;
    for (uint32_t j = 0; j < model.clusters.size(); ++j)
    {
        if (const auto& cluster = model.clusters[j]; !cluster.links.empty())
        {
            everything.push_back({j, static_cast<uint32_t>(cluster.links.size()), 0});
            singleLinkLimit = std::min(singleLinkLimit, cluster.soloRate);
        }
    }
    if (everything.size() < 2)
    {
        return Decomposition::NONE;
    }
    const double limit = std::max(singleLinkLimit, GetUniformDemandLimit(model, everything));
    double mostAcross = 0;
    auto refutes = [&](Column column) {
        mostAcross = std::max(mostAcross, GetSumRate(model, column));
        return mostAcross > limit;
    };

    // The likeliest counter-examples first, since they can settle a model of any size.
    if (refutes(everything))
    {
        return Decomposition::NONE;
    }
    for (std::size_t i = 1; i < everything.size(); ++i)
    {
        if (refutes({{everything[0].cluster, 1, 0}, {everything[i].cluster, 1, 0}}))
        {
            return Decomposition::NONE;
        }
    }
    if (CountProfiles(model) > MAX_TESTED_PROFILES)
    {
        return Decomposition::UNKNOWN;
    }
    for (Column column; NextProfile(model, column);)
    {
        if (column.size() > 1 && refutes(column))
        {
            return Decomposition::NONE;
        }
        if (!budget.Spend(static_cast<double>(column.size())))
        {
            return Decomposition::UNKNOWN;
        }
    }
    return mostAcross <= singleLinkLimit ? Decomposition::SINGLE_LINK
                                         : Decomposition::UNIFORM_DEMAND;
}

ModelSolution
SolveClusterByCluster(const Model& model, const StoppingRule& rule, Budget& budget)
{
    WithinClusterPricer pricer(model);
    return SolveWithPricer(model, pricer, {}, rule, budget);
}

ModelSolution
SolveDecomposing(const Model& model,
                 const std::vector<Column>& start,
                 const StoppingRule& rule,
                 Budget& budget)
{
    const Decomposition kind = TestDecomposition(model, budget);
    const bool holds = kind == Decomposition::SINGLE_LINK || kind == Decomposition::UNIFORM_DEMAND;
    return holds ? SolveClusterByCluster(model, rule, budget)
                 : SolveProfileLp(model, start, rule, budget);
}

} // namespace ns3::mccr
