// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-column-generation.h"

#include "../core/mccr-tuning.h"
#include "mccr-coverage.h"
#include "mccr-restricted-master.h"

#include "ns3/mccr-platform.h"

namespace ns3::mccr
{

NS_LOG_COMPONENT_DEFINE("MccrColumnGeneration");

namespace
{

class ColumnGeneration
{
  public:
    ColumnGeneration(const Model& model, Pricer& pricer, const StoppingRule& rule, Budget& budget)
        : m_model(model),
          m_pricer(pricer),
          m_rule(rule),
          m_budget(budget),
          m_master(model),
          m_result(model),
          m_prices(model.clusters.size()),
          m_provenPrices(model.clusters.size()),
          m_firstWork(budget.GetWork())
    {
    }

    ModelSolution Run(const std::vector<Column>& start)
    {
        for (const auto& column : start)
        {
            m_budget.GetDeadline().Require();
            m_master.AddColumn(column);
        }
        while (!IsWithinGap() && SolveMaster() && !IsWithinGap() && AddColumns())
        {
            NS_LOG_DEBUG("length " << m_result.length << " bound " << m_result.bound << " phases "
                                   << m_inUse.size() << " work " << m_budget.GetWork() << " time "
                                   << m_budget.GetElapsed());
        }
        m_result.finished = IsWithinGap() || !m_budget.IsSpent();
        m_result.prices = m_model.ToLinkPrices(m_provenPrices, m_provenFactor);
        m_result.lastPrices = m_model.ToLinkPrices(m_prices, 1);
        return std::move(m_result);
    }

  private:
    bool IsWithinGap() const
    {
        return m_result.length <= std::max(m_result.bound, m_rule.knownBound) * (1 + m_rule.gap);
    }

    /// Solves, and adds rows until the phases are nearly a schedule.
    bool SolveMaster()
    {
        for (bool addedRow = true; addedRow;)
        {
            if (!m_master.Solve(m_budget))
            {
                return false;
            }
            m_inUse = m_master.GetPhases();
            addedRow = false;
            for (const auto& [cluster, k, ratio] : FindShortfalls(m_model, m_inUse))
            {
                if (!m_budget.Spend(static_cast<double>(m_inUse.size())))
                {
                    return false;
                }
                addedRow |= ratio > 1 + m_rule.gap / 4 && m_master.AddRow(cluster, k);
            }
            m_budget.Spend(static_cast<double>(m_model.linkCount) / 4);
        }
        m_result.Offer(m_model, m_inUse);
        m_prices = m_master.GetPrices();
        m_pricedDemand = m_master.GetPricedDemand();
        m_master.Tidy();
        Report();
        return true;
    }

    /// Returns whether any column was new.
    bool AddColumns()
    {
        // If no column is worth more than this, the gap is met.
        const double enough = (1 + m_rule.gap) * m_pricedDemand / m_result.length;
        BestColumns best(std::max(1 + 0.98 * (enough - 1), 1 + m_rule.gap / 10),
                         10 + m_model.clusters.size() / 4);

        std::vector<Column> seeds = GetColumns(m_inUse);
        // Local search may stop early, so it must not always start from the same end.
        std::rotate(seeds.begin(),
                    seeds.begin() + static_cast<std::ptrdiff_t>(m_rounds++ * 7919 % seeds.size()),
                    seeds.end());
        m_pricer.Improve(m_prices, seeds, best, m_budget);
        const bool found = Add(best);
        if (!m_rule.prove)
        {
            return found;
        }
        if (!found)
        {
            Prove(best, m_budget);
        }
        else if (const double work = m_budget.GetWork() - m_firstWork; work > m_nextProof)
        {
            // So that a solve which is stopped has a recent bound.
            m_nextProof = 1.5 * work;
            Prove(best, m_budget.Cap(work / 10));
        }
        else
        {
            return true;
        }
        return Add(best) || found;
    }

    bool Add(const BestColumns& best)
    {
        bool added = false;
        for (const auto& column : best.GetColumns())
        {
            added |= m_master.AddColumn(column);
        }
        return added;
    }

    void Prove(BestColumns& best, Budget budget)
    {
        const double most = m_pricer.Prove(m_prices, best, 1, budget);
        if (most > 0 && m_pricedDemand / most > m_result.bound)
        {
            m_result.bound = m_pricedDemand / most;
            m_provenPrices = m_prices;
            m_provenFactor = 1 / most;
            Report();
        }
    }

    void Report()
    {
        m_budget.Note(m_rule.feasible ? m_result.length : NO_BOUND,
                      m_rule.bounding ? m_result.bound : 0);
    }

    const Model& m_model;
    Pricer& m_pricer;
    const StoppingRule& m_rule;
    Budget& m_budget;
    RestrictedMaster m_master;
    ModelSolution m_result;
    std::vector<Phase> m_inUse;
    Prices m_prices;
    double m_pricedDemand{0};
    Prices m_provenPrices;
    double m_provenFactor{0};
    double m_firstWork;
    double m_nextProof{FIRST_INTERIM_PROOF};
    std::size_t m_rounds{0};
};

} // namespace

ModelSolution
GenerateColumns(const Model& model,
                Pricer& pricer,
                const std::vector<Column>& start,
                const StoppingRule& rule,
                Budget& budget)
{
    budget.GetDeadline().Require(LP_ROW_ITEMS * model.clusters.size());
    return ColumnGeneration(model, pricer, rule, budget).Run(start);
}

} // namespace ns3::mccr
