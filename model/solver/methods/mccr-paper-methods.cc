// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-paper-methods.h"

#include "../../problem/mccr-refusal.h"
#include "../../problem/mccr-text.h"
#include "../core/mccr-pricer.h"
#include "../lp/mccr-column-generation.h"
#include "../lp/mccr-lp.h"
#include "../pricing/mccr-link-rates.h"
#include "../pricing/mccr-profile-table.h"
#include "../scheduling/mccr-recovery.h"

#include <numeric>

namespace ns3::mccr
{

namespace
{

/// Per cluster, the ranks of its links in some order.
using Ranking = std::vector<std::vector<uint32_t>>;

/// The paper's LPs: a row for each link, and a column for each group. Its rows are scaled as those
/// of RestrictedMaster.
class GroupLp
{
  public:
    GroupLp(const Model& model, const Deadline& deadline)
        : m_model(model),
          m_timeUnit(model.GetTimeUnit())
    {
        deadline.Require(LP_ROW_ITEMS * model.linkCount);
        std::size_t rows = 0;
        for (const auto& cluster : model.clusters)
        {
            m_firstRow.push_back(rows);
            rows += cluster.links.size();
            for (double demand : cluster.demands)
            {
                m_lp.AddRow(demand / cluster.soloRate / m_timeUnit);
            }
            ranking.emplace_back(cluster.links.size());
            std::iota(ranking.back().begin(), ranking.back().end(), 0);
        }
    }

    /// Adds the group of a profile that takes the first links of the ranking.
    void AddGroup(const Column& column)
    {
        std::vector<CoveringLp::Entry> entries;
        for (const auto& [j, count, rate, level, channel] : column)
        {
            for (uint32_t i = 0; i < count; ++i)
            {
                entries.push_back(
                    {m_firstRow[j] + ranking[j][i], rate / m_model.clusters[j].soloRate});
            }
        }
        m_lp.AddColumn(entries);
        m_columns.push_back(column);
    }

    /// Adds the dual constraints that keep prices in the order of demands within each cluster.
    void AddPriceOrder()
    {
        for (std::size_t j = 0; j < ranking.size(); ++j)
        {
            for (std::size_t row = m_firstRow[j] + 1; row < m_firstRow[j] + ranking[j].size();
                 ++row)
            {
                m_lp.AddColumn({{row - 1, -1}, {row, 1}}, 0);
                m_columns.emplace_back();
            }
        }
    }

    bool Solve(Budget& budget)
    {
        return m_lp.Solve(budget);
    }

    /// Ranks each cluster's links by price, and returns the prices in that order.
    Prices RankByPrice()
    {
        Prices prices(ranking.size());
        for (uint32_t j = 0; j < ranking.size(); ++j)
        {
            std::sort(ranking[j].begin(), ranking[j].end(), [&](uint32_t a, uint32_t b) {
                return std::pair(GetPrice(j, a), b) > std::pair(GetPrice(j, b), a);
            });
            for (uint32_t i = 0; i < ranking[j].size(); ++i)
            {
                prices.Append(j, i + 1, GetPrice(j, ranking[j][i]));
            }
        }
        return prices;
    }

    double GetPricedDemand() const
    {
        double total = 0;
        for (uint32_t j = 0; j < ranking.size(); ++j)
        {
            for (uint32_t rank = 0; rank < ranking[j].size(); ++rank)
            {
                total += GetPrice(j, rank) * m_model.clusters[j].demands[rank];
            }
        }
        return total;
    }

    /// Keeps the current prices if they prove most, given the highest value of any group.
    void OfferBound(double most, ModelSolution& result) const
    {
        if (GetPricedDemand() / most <= result.bound)
        {
            return;
        }
        result.bound = GetPricedDemand() / most;
        result.prices.assign(m_model.linkCount, 0);
        for (uint32_t j = 0; j < ranking.size(); ++j)
        {
            for (uint32_t rank = 0; rank < ranking[j].size(); ++rank)
            {
                result.prices[m_model.clusters[j].links[rank]] = GetPrice(j, rank) / most;
            }
        }
    }

    /// The time of each profile, from which recovery finds groups again.
    std::vector<Phase> GetPhases() const
    {
        std::map<Column, double, ByProfile> durations;
        for (std::size_t c = 0; c < m_columns.size(); ++c)
        {
            if (!m_columns[c].empty() && m_lp.GetValue(c) > 0)
            {
                durations[m_columns[c]] += m_lp.GetValue(c) * m_timeUnit;
            }
        }
        std::vector<Phase> phases;
        phases.reserve(durations.size());
        for (const auto& [column, duration] : durations)
        {
            phases.push_back({column, duration});
        }
        return phases;
    }

    /// The highest value among its own columns.
    double GetHighestValue(const Prices& prices) const
    {
        double most = 0;
        for (const auto& column : m_columns)
        {
            most = std::max(most, prices.GetValue(column));
        }
        return most;
    }

    Ranking ranking;

  private:
    double GetPrice(uint32_t cluster, uint32_t rank) const
    {
        return m_lp.GetDual(m_firstRow[cluster] + rank) / m_model.clusters[cluster].soloRate;
    }

    const Model& m_model;
    double m_timeUnit;
    CoveringLp m_lp;
    std::vector<std::size_t> m_firstRow;
    std::vector<Column> m_columns;
};

/// Master (9) from TDMA, and one group for each solve of (10).
class PaperFormulation : public Formulation
{
  public:
    PaperFormulation(const Model& model, ModelSolution& result, Budget& budget)
        : m_model(model),
          m_result(result),
          m_table(model, budget),
          m_lp(model, budget.context->deadline)
    {
        for (uint32_t j = 0; j < model.clusters.size(); ++j)
        {
            for (uint32_t rank = 0; rank < model.clusters[j].links.size(); ++rank)
            {
                m_lp.ranking[j][0] = rank;
                m_lp.AddGroup(model.GetSolo(j));
            }
            std::iota(m_lp.ranking[j].begin(), m_lp.ranking[j].end(), 0);
        }
    }

    bool SolveMaster(Budget& budget) override
    {
        if (!m_lp.Solve(budget))
        {
            return false;
        }
        m_result.Offer(m_model, m_lp.GetPhases());
        objective = m_result.length;
        return true;
    }

    bool PriceExactly(Budget& budget) override
    {
        BestColumns best(1, 1);
        m_lp.OfferBound(m_table.Prove(m_lp.RankByPrice(), best, 0, budget), m_result);
        bound = m_result.bound;
        // The same value again, this close to 1, means that GLPK's tolerance kept the group out.
        const bool isStuck = best.GetBest() == m_lastValue && m_lastValue < 1 + 1e-6;
        m_lastValue = best.GetBest();
        if (best.GetSize() == 0 || isStuck)
        {
            return false;
        }
        m_lp.AddGroup(best.GetColumns().front());
        return true;
    }

  private:
    const Model& m_model;
    ModelSolution& m_result;
    ProfileTable m_table;
    GroupLp m_lp;
    double m_lastValue{0};
};

/// A column for every profile. With one link in each cluster, that is every group.
ModelSolution
SolveWithEveryProfile(const Model& model, Budget& budget)
{
    ModelSolution result(model);
    if (result.finished)
    {
        return result;
    }
    GroupLp lp(model, budget.context->deadline);
    lp.AddPriceOrder();
    for (Column column; NextProfile(model, column) && budget.Spend(100);)
    {
        model.rates->Fill(column);
        lp.AddGroup(column);
    }
    result.finished = lp.Solve(budget);
    if (result.finished)
    {
        result.Offer(model, lp.GetPhases());
        lp.OfferBound(lp.GetHighestValue(lp.RankByPrice()), result);
    }
    return result;
}

} // namespace

void
SolveFullLp(const Problem& problem, Incumbent& incumbent)
{
    const auto links = GetLinksWithDemand(problem);
    if (links.size() > MAX_FULL_LP_LINKS)
    {
        throw Refusal(Join(
            "full-lp takes at most ",
            MAX_FULL_LP_LINKS,
            " links, not ",
            links.size(),
            ", since it has a column for every group; the method exact finds the same optimum"));
    }
    const Model model = MakeLinkModel(problem, links);
    const auto solved = SolveWithEveryProfile(model, incumbent.budget);
    incumbent.Offer(Recover(model, solved.phases, incumbent.budget.context->deadline));
    incumbent.OfferPrices(solved.prices);
}

ModelSolution
SolvePaperDual(const Model& model,
               const std::vector<Column>& /* start */,
               const StoppingRule& /* goal */,
               Budget& budget)
{
    const double terms = CountProfiles(model) * static_cast<double>(model.linkCount) / 2;
    if (terms > MAX_PAPER_DUAL_TERMS)
    {
        throw Refusal(Join("the LP of paper-dual would have ",
                           terms,
                           " terms at K=",
                           model.clusters.size(),
                           ", and the limit is ",
                           MAX_PAPER_DUAL_TERMS,
                           "; use fewer clusters or the method mccr"));
    }
    return SolveWithEveryProfile(model, budget);
}

ModelSolution
SolvePaperCg(const Model& model,
             const std::vector<Column>& /* start */,
             const StoppingRule& rule,
             Budget& budget)
{
    ModelSolution result(model);
    if (result.finished)
    {
        return result;
    }
    PaperFormulation formulation(model, result, budget);
    result.finished = GenerateColumns(formulation, rule, budget);
    return result;
}

} // namespace ns3::mccr
