// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-group-search.h"

#include "../../core/mccr-tuning.h"
#include "mccr-russian-dolls.h"
#include "mccr-sender-climb.h"

#include <set>

namespace ns3::mccr
{

GroupSearch::GroupSearch(RadioModel ofLinks, std::vector<uint32_t> links)
    : radio(std::move(ofLinks)),
      m_links(std::move(links))
{
    std::set<uint32_t> nodes;
    for (auto link : m_links)
    {
        nodes.insert(radio.GetSender(link));
    }
    m_nodes = nodes.size();
    const std::size_t each = std::size_t{radio.GetMostLevels()} * radio.CountChannels();
    if (m_nodes * each * m_links.size() * each > MOST_SENDER_POWERS)
    {
        return;
    }
    Choices choices = FindChoices(radio, m_links);
    std::size_t widest = 0;
    for (const auto& choice : choices)
    {
        widest = std::max(widest, choice.size());
    }
    if (choices.size() * choices.size() * widest <= MOST_SENDER_POWERS)
    {
        m_choices = std::move(choices);
    }
}

void
GroupSearch::Improve(const std::vector<double>& weights,
                     ClimbSeries& series,
                     const ClimbSeries::Plan& plan,
                     const BestColumns& best,
                     Budget& budget,
                     const ClimbSeries::Sink& offer) const
{
    if (!m_choices || radio.CountChannels() > 1 ||
        (radio.HasModes() && m_choices->size() > MOST_LEVEL_SENDERS))
    {
        std::vector<uint32_t> priced;
        std::copy_if(m_links.begin(), m_links.end(), std::back_inserter(priced), [&](auto link) {
            return weights[link] > 0;
        });
        auto climb = [&](Group start, int kicks, uint32_t seed, double /* bar */) {
            WeightedGroup group(radio, weights);
            group.Set(std::move(start));
            return ClimbModes(group, priced, kicks, seed, {budget, CLIMBS_AT_ONCE});
        };
        return series.Run(std::min(m_nodes, priced.size()), climb, plan, best, budget, offer);
    }
    const Senders senders = Weigh(*m_choices, weights, budget);
    auto climb = [&](const Group& start, int kicks, uint32_t seed, double bar) {
        std::vector<uint32_t> active;
        for (const auto& mode : start)
        {
            const auto sender = senders.Find({mode.link, mode.level});
            if (sender && std::count(active.begin(), active.end(), *sender) == 0)
            {
                active.push_back(*sender);
            }
        }
        const Peak peak =
            ClimbSenders(senders, std::move(active), kicks, seed, {budget, CLIMBS_AT_ONCE});
        return Summit{peak.value > bar ? senders.GetModes(peak.active) : Group(),
                      peak.value,
                      peak.work};
    };
    series.Run(senders.GetCount(), climb, plan, best, budget, offer);
}

double
GroupSearch::Prove(const std::vector<double>& weights,
                   Budget& budget,
                   const std::function<double(const Group&)>& sink) const
{
    if (!m_choices || (m_choices->size() > LARGEST_LP && budget.IsSpent()))
    {
        return NO_BOUND;
    }
    const Senders senders = Weigh(*m_choices, weights, budget);
    return BoundByRussianDolls(senders, budget, [&](const auto& active) {
        return sink(senders.GetModes(active));
    });
}

Senders
GroupSearch::Weigh(const Choices& choices, const std::vector<double>& weights, Budget& budget) const
{
    Senders senders(radio, choices, weights);
    budget.Spend(senders.GetWork() * static_cast<double>(senders.GetCount()));
    return senders;
}

} // namespace ns3::mccr
