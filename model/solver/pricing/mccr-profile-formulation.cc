// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-profile-formulation.h"

#include "../lp/mccr-column-generation.h"
#include "../lp/mccr-coverage.h"
#include "../lp/mccr-restricted-master.h"
#include "mccr-group-pricer.h"
#include "mccr-link-rates.h"
#include "mccr-profile-table.h"
#include "star/mccr-star-pricer.h"

namespace ns3::mccr
{

namespace
{

class ProfileFormulation : public Formulation
{
  public:
    /// Starts from TDMA and some columns, with one row for each cluster's total demand.
    ProfileFormulation(const Model& model,
                       Pricer& pricer,
                       const std::vector<Column>& start,
                       double gap,
                       const Deadline& deadline)
        : m_model(model),
          m_pricer(pricer),
          m_gap(gap),
          m_master(model.GetTimeUnit()),
          m_result(model),
          m_prices(model.clusters.size()),
          m_provenPrices(model.clusters.size())
    {
        objective = m_result.length;
        for (const auto& [solo, duration] : m_result.phases)
        {
            AddRow(solo.front().cluster, model.clusters[solo.front().cluster].links.size());
        }
        for (const auto& column : start)
        {
            deadline.Require();
            m_master.AddColumn(column);
        }
    }

    /// Adds rows until the phases are nearly a schedule.
    bool SolveMaster(Budget& budget) override
    {
        for (bool addedRow = true; addedRow;)
        {
            if (!m_master.Solve(budget))
            {
                return false;
            }
            m_inUse = m_master.GetPhases();
            addedRow = false;
            for (const auto& [cluster, k, ratio] : FindShortfalls(m_model, m_inUse))
            {
                if (!budget.Spend(static_cast<double>(m_inUse.size())))
                {
                    return false;
                }
                addedRow |= ratio > 1 + m_gap / 4 && AddRow(cluster, k);
            }
            budget.Spend(static_cast<double>(m_model.linkCount) / 4);
        }
        m_result.Offer(m_model, m_inUse);
        objective = m_result.length;
        m_prices = m_master.GetPrices(m_model.clusters.size());
        m_pricedDemand = m_master.GetPricedDemand();
        m_master.Tidy();
        return true;
    }

    bool PriceHeuristically(Budget& budget) override
    {
        // If no column has a higher value than this, the gap is met.
        const double enough = (1 + m_gap) * m_pricedDemand / objective;
        m_best = {std::max(1 + 0.98 * (enough - 1), 1 + m_gap / 10),
                  CountWantedColumns(m_model.clusters.size())};
        m_pricer.Improve(m_prices, GetColumns(m_inUse), m_best, budget);
        return AddBestColumns();
    }

    bool PriceExactly(Budget& budget) override
    {
        const double most = m_pricer.Prove(m_prices, m_best, 1, budget);
        if (most > 0 && m_pricedDemand / most > bound)
        {
            bound = m_pricedDemand / most;
            m_provenPrices = m_prices;
            m_provenFactor = 1 / most;
        }
        return AddBestColumns();
    }

    ModelSolution TakeSolution(bool isFinished)
    {
        m_result.finished = isFinished;
        m_result.bound = bound;
        m_result.prices = m_model.ToLinkPrices(m_provenPrices, m_provenFactor);
        m_result.lastPrices = m_model.ToLinkPrices(m_prices, 1);
        return std::move(m_result);
    }

  private:
    bool AddRow(uint32_t cluster, uint32_t k)
    {
        const Cluster& links = m_model.clusters[cluster];
        return m_master.AddRow({cluster, links.largest[k], links.soloRate, INFINITY, k});
    }

    bool AddBestColumns()
    {
        bool hasAdded = false;
        for (const auto& column : m_best.GetColumns())
        {
            hasAdded |= m_master.AddColumn(column);
        }
        return hasAdded;
    }

    const Model& m_model;
    Pricer& m_pricer;
    double m_gap;
    RestrictedMaster m_master;
    ModelSolution m_result;
    std::vector<Phase> m_inUse;
    Prices m_prices;
    double m_pricedDemand{0};
    BestColumns m_best{1, 1}; //!< At those prices
    Prices m_provenPrices;
    double m_provenFactor{0};
};

} // namespace

std::unique_ptr<Pricer>
MakePricer(const Model& model, Budget& budget)
{
    if (const auto* star = dynamic_cast<const StarRates*>(model.rates.get()))
    {
        return std::make_unique<StarPricer>(*star);
    }
    if (const auto* links = dynamic_cast<const LinkRates*>(model.rates.get()))
    {
        return std::make_unique<GroupPricer>(links->radio);
    }
    return std::make_unique<ProfileTable>(model, budget);
}

ModelSolution
SolveWithPricer(const Model& model,
                Pricer& pricer,
                const std::vector<Column>& start,
                const StoppingRule& rule,
                Budget& budget)
{
    budget.context->deadline.Require(LP_ROW_ITEMS * model.clusters.size());
    ProfileFormulation formulation(model, pricer, start, rule.gap, budget.context->deadline);
    return formulation.TakeSolution(GenerateColumns(formulation, rule, budget));
}

ModelSolution
SolveProfileLp(const Model& model,
               const std::vector<Column>& start,
               const StoppingRule& rule,
               Budget& budget)
{
    return SolveWithPricer(model, *MakePricer(model, budget), start, rule, budget);
}

} // namespace ns3::mccr
