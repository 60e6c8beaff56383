// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-group-pricer.h"

#include "mccr-priced-links.h"
#include "mccr-russian-dolls.h"

namespace ns3::mccr
{

namespace
{

/// Searches come in batches of a fixed size, so that results do not depend on the number of
/// threads.
constexpr std::size_t SEARCHES_AT_ONCE = 16;

std::vector<LinkPrice>
ToLinkPrices(const Prices& prices, uint32_t links)
{
    std::vector<LinkPrice> byLink;
    byLink.reserve(links);
    for (uint32_t link = 0; link < links; ++link)
    {
        byLink.push_back({link, prices.Sum(link, 1)});
    }
    return byLink;
}

} // namespace

GroupPricer::GroupPricer(const RadioModel& radio)
    : m_radio(radio)
{
}

void
GroupPricer::Improve(const Prices& prices,
                     const std::vector<Column>& seeds,
                     BestColumns& best,
                     Budget& budget)
{
    std::vector<Group> groups;
    groups.reserve(seeds.size());
    for (const auto& seed : seeds)
    {
        groups.push_back(ToGroup(seed));
    }
    const auto byLink = ToLinkPrices(prices, m_radio.CountLinks());
    const auto rows = static_cast<double>(byLink.size());
    const double memory =
        m_smoothed.empty() ? 0 : rows / (rows + budget.context->tuning.smoothingRows);
    m_smoothed.resize(byLink.size());
    ++m_iterations;
    for (const auto& [link, price, cap] : byLink)
    {
        m_smoothed[link] = memory * m_smoothed[link] + (1 - memory) * price;
    }
    Improve(byLink, groups, 0, best, budget, m_smoothed);
    if (best.GetSize() < best.GetCapacity() / 5)
    {
        Improve(byLink, groups, budget.context->tuning.restartsPerSender, best, budget);
    }
}

double
GroupPricer::Prove(const Prices& prices, BestColumns& best, double looseness, Budget& budget)
{
    return Prove(ToLinkPrices(prices, m_radio.CountLinks()), best, looseness, budget);
}

void
GroupPricer::Improve(const std::vector<LinkPrice>& prices,
                     const std::vector<Group>& seeds,
                     std::size_t restarts,
                     BestColumns& best,
                     Budget& budget,
                     const std::vector<double>& guides)
{
    PricedLinks priced(m_radio, prices, guides, budget.context->workers.GetCount());
    const std::size_t senders = priced.radio.CountSenders();
    if (senders == 0 || seeds.empty())
    {
        return;
    }
    // Where exact pricing takes a moment, local search need not try hard.
    const bool isSmall = senders <= budget.context->tuning.easySenders;
    const std::size_t most =
        seeds.size() + senders * (isSmall ? std::min<std::size_t>(restarts, 1) : restarts);
    const std::size_t enough =
        std::max(budget.context->tuning.enoughColumns, best.GetCapacity() * 3 / 4);
    const int perturbations = isSmall ? 1 : budget.context->tuning.perturbations;
    // Once the seeds have been refined for a while, only new kinds of group shorten the master.
    const int ofSeeds = !guides.empty() && m_iterations > budget.context->tuning.plainIterations
                            ? perturbations
                            : 0;
    const std::size_t tasks =
        senders <= budget.context->tuning.easySenders / 2 ? 1 : SEARCHES_AT_ONCE;
    // It may stop early, so it must not always begin with the same seeds.
    const std::size_t firstSeed = std::size_t{m_searches} * 7919;

    for (std::size_t done = 0; done < most && budget.Spend(1); done += SEARCHES_AT_ONCE)
    {
        if (best.GetSize() >=
            std::min(best.GetCapacity(), done < seeds.size() ? enough : enough / 4))
        {
            return;
        }
        std::vector<PricedLinks::LocalOptimum> optima(std::min(SEARCHES_AT_ONCE, most - done));
        budget.context->workers.ForEach(tasks, [&](std::size_t task) {
            for (std::size_t i = task; i < optima.size() && (isSmall || !budget.IsStopped());
                 i += tasks)
            {
                optima[i] = priced.Search(seeds[(firstSeed + done + i) % seeds.size()],
                                          done + i < seeds.size() ? ofSeeds : perturbations,
                                          m_searches + i,
                                          {budget, SEARCHES_AT_ONCE});
            }
        });
        m_searches += SEARCHES_AT_ONCE;
        for (const auto& optimum : optima)
        {
            budget.Spend(optimum.work);
            if (!guides.empty() || optimum.value > best.GetThreshold())
            {
                priced.Offer(optimum.modes, best);
            }
        }
    }
}

double
GroupPricer::Prove(const std::vector<LinkPrice>& prices,
                   BestColumns& best,
                   double looseness,
                   Budget& budget) const
{
    if (prices.size() > budget.context->tuning.largestLp && budget.IsSpent())
    {
        return NO_BOUND;
    }
    const PricedLinks priced(m_radio, prices, {}, 0);
    const auto senders = SenderTable::Make(priced.radio, priced.linkPrices);
    if (!senders)
    {
        return NO_BOUND;
    }
    budget.Spend(senders->GetWork() * static_cast<double>(senders->GetCount()));
    return BoundByRussianDolls(*senders, budget, [&](const std::vector<uint32_t>& active) {
        priced.Offer(senders->GetModes(active), best);
        return best.GetPruningLevel(looseness);
    });
}

} // namespace ns3::mccr
