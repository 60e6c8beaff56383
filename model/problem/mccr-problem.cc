// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-problem.h"

#include "mccr-decibels.h"
#include "mccr-link-scales.h"
#include "mccr-magnitude.h"
#include "mccr-routed-flows.h"
#include "mccr-text.h"
#include "mccr-whole-slots.h"
#include "radio/mccr-power-levels.h"

#include "ns3/mccr-error.h"

#include <algorithm>
#include <map>

namespace ns3::mccr
{

namespace
{

void
ValidateLinks(const std::vector<Link>& links)
{
    for (std::size_t i = 0; i < links.size(); ++i)
    {
        if (const auto fault = FindLinkFault(links[i]))
        {
            throw LinkError(i, *fault);
        }
    }
}

bool
IsStar(const std::vector<Link>& links)
{
    std::vector<uint32_t> senders;
    for (const auto& link : links)
    {
        if (link.receiver != links.front().receiver)
        {
            return false;
        }
        senders.push_back(link.sender);
    }
    std::sort(senders.begin(), senders.end());
    return std::adjacent_find(senders.begin(), senders.end()) == senders.end();
}

/// What a link lacks that has no rate alone, to follow its SNR in a message. It may be empty.
std::string
DescribeNeed(const Link& link,
             const Problem::Snr& snr,
             const ReceiverRules& rules,
             const RateFunction& rate)
{
    const double leastSnr = ReadLeastSnr(rules, link.receiver);
    const double ackSnr = rules.ackSinr ? snr(link.receiver, link.sender) : 0;
    if (rules.ackSinr && ackSnr < ReadAckSinr(rules))
    {
        return Join(", but that of its acknowledgement is ",
                    ToDb(ackSnr),
                    " dB, where ",
                    ToDb(*rules.ackSinr),
                    " dB are needed");
    }
    if (std::isinf(ReadLeastSignal(rules, link.sender, link.receiver, ackSnr)))
    {
        return rules.ackSinr ? ", but too few of its frames or acknowledgements arrive"
                             : ", but too few of its frames arrive";
    }
    if (snr(link.sender, link.receiver) < leastSnr)
    {
        return Join(", and its receiver detects a frame only from ", ToDb(leastSnr), " dB");
    }
    const RateShape* table = rate.GetShape();
    return table && !table->thresholds.empty()
               ? Join(", and the lowest rate needs ",
                      std::round(100 * ToDb(table->thresholds.front() / table->spreadingGain)) /
                              100 +
                          0.0,
                      " dB")
               : "";
}

Problem::Snr
FromMatrix(const std::vector<std::vector<double>>& snr)
{
    return [&snr](uint32_t sender, uint32_t receiver) {
        if (sender >= snr.size() || receiver >= snr[sender].size())
        {
            throw Error(Join("the matrix has no entry [", sender, "][", receiver, "]"));
        }
        return snr[sender][receiver];
    };
}

std::shared_ptr<const double>
ToShared(std::vector<double> powers)
{
    const auto owner = std::make_shared<std::vector<double>>(std::move(powers));
    return {owner, owner->data()};
}

/// [to * links + from]: the power at one link's sender from another's receiver. With one receiver,
/// each link's own.
std::shared_ptr<const double>
ReadAckPowers(const std::vector<Link>& links, const Problem::Snr& snr, bool hasOneReceiver)
{
    std::vector<double> powers;
    for (std::size_t to = 0; to < links.size(); ++to)
    {
        for (std::size_t from = 0; from < (hasOneReceiver ? 1 : links.size()); ++from)
        {
            const uint32_t answerer = links[from].receiver;
            powers.push_back(answerer == links[to].sender ? 0 : snr(answerer, links[to].sender));
            if (!IsPower(powers.back()))
            {
                throw LinkError(from,
                                "has a receiver that " +
                                    DescribeBadPower(powers.back(), links[to].sender));
            }
        }
    }
    return ToShared(std::move(powers));
}

} // namespace

Problem::Problem(std::vector<Link> links,
                 const Snr& snr,
                 RateFunction rate,
                 const ReceiverRules& rules)
    : m_links(std::move(links)),
      m_rate(std::move(rate)),
      m_singleReception(ImpliesSingleReception(rules))
{
    ValidateLinks(m_links);
    m_oneReceiver = IsStar(m_links);
    if (m_links.size() > (m_oneReceiver ? MAX_ONE_RECEIVER_LINKS : MAX_GENERAL_LINKS))
    {
        throw Error(Join(m_links.size(),
                         " links are too many: the limit is ",
                         MAX_ONE_RECEIVER_LINKS,
                         " from distinct senders into one receiver, and ",
                         MAX_GENERAL_LINKS,
                         " in any other topology"));
    }
    auto powers = ReadPowers(snr);
    // Links into one receiver exclude each other anyway.
    if (rules.lockSnr && !m_oneReceiver)
    {
        WeighForLocks(powers, m_links, rules, m_rate);
    }
    m_power = ToShared(std::move(powers));
    m_radio = std::make_shared<RadioModel>(
        m_links,
        m_power,
        rules.ackSinr ? ReadAckPowers(m_links, snr, m_oneReceiver) : nullptr,
        m_oneReceiver,
        m_rate,
        rules);
    for (std::size_t i = 0; i < m_links.size(); ++i)
    {
        if (m_links[i].demand == 0)
        {
            continue;
        }
        if (!(GetRate(i) > 1 / MAX_MAGNITUDE))
        {
            throw LinkError(i,
                            Join("has no rate even alone: its SNR is ",
                                 ToDb(GetPower(i, i)),
                                 " dB",
                                 DescribeNeed(m_links[i], snr, rules, m_rate),
                                 ". To go through relays, use AddFlow"));
        }
    }
    SumTdmaLength();
}

Problem::Problem(std::vector<Link> links,
                 const std::vector<std::vector<double>>& snr,
                 RateFunction rate,
                 const ReceiverRules& rules)
    : Problem(std::move(links), FromMatrix(snr), std::move(rate), rules)
{
}

Problem::Problem(const FlowSet& flows,
                 Routing routing,
                 const Snr& snr,
                 RateFunction rate,
                 const ReceiverRules& rules)
    : m_rate(std::move(rate)),
      m_singleReception(ImpliesSingleReception(rules))
{
    if (routing == Routing::DIRECT)
    {
        *this = Problem(flows.GetFlows(), snr, m_rate, rules);
        return;
    }
    const auto routed = std::make_shared<RoutedFlows>(flows, routing, snr, m_rate, rules);
    *this = routed->mesh ? routed->mesh->GetProblem(routed->shortest.hops)
                         : Problem(routed->shortest.hops, snr, m_rate, rules);
    m_routed = routed;
}

Problem::Problem(const FlowSet& flows,
                 Routing routing,
                 const std::vector<std::vector<double>>& snr,
                 RateFunction rate,
                 const ReceiverRules& rules)
    : Problem(flows, routing, FromMatrix(snr), std::move(rate), rules)
{
}

Problem::Problem(const Problem& base, const LinkScales& scales)
    : m_links(base.m_links),
      m_rate(base.m_rate),
      m_singleReception(base.m_singleReception),
      m_choices(base.m_choices),
      m_levels(base.m_levels)
{
    // Scaled links need a whole matrix, even into one receiver.
    if (m_links.size() > MAX_GENERAL_LINKS)
    {
        throw Error(Join(m_links.size(),
                         " links are too many: the limit is ",
                         MAX_GENERAL_LINKS,
                         " where a controller adapts their rates; set ns3::MccrController::Adapt "
                         "to false, or serve fewer at once"));
    }
    std::vector<double> powers;
    powers.reserve(m_links.size() * m_links.size());
    for (std::size_t to = 0; to < m_links.size(); ++to)
    {
        for (std::size_t from = 0; from < m_links.size(); ++from)
        {
            powers.push_back(from == to ? scales.signal[to]
                                        : base.GetPower(from, to) * scales.interference[to]);
        }
    }
    m_power = ToShared(std::move(powers));
    // One receiver answers one link at a time, so its acknowledgements never meet.
    const auto ackPowers = base.m_oneReceiver ? nullptr : base.m_radio->GetAckPowers();
    ReceiverRules rules(m_singleReception);
    if (ackPowers)
    {
        rules.ackSinr = base.m_radio->GetAckSinr();
    }
    m_radio = std::make_shared<RadioModel>(
        RadioModel(m_links, m_power, ackPowers, false, m_rate, rules).With(m_choices));
    SumTdmaLength();
}

Problem
Problem::With(const RadioChoices& choices) const
{
    Validate(choices);
    Problem chosen = *this;
    chosen.m_choices = choices;
    chosen.m_choices.oneFrame &= m_routed != nullptr; // Without relays, every schedule does so.
    const auto levels = std::make_shared<PowerLevels>(choices);
    chosen.m_levels = levels->GetMost() > 1 ? levels : nullptr;
    chosen.m_radio = std::make_shared<RadioModel>(m_radio->With(choices));
    chosen.SumTdmaLength();
    if (choices.slot > 0 && !(chosen.m_tdmaLength / choices.slot <= RadioChoices::MAX_SLOTS))
    {
        throw Error(Join("a slot of ",
                         choices.slot,
                         " s is too short: one link at a time would take more than 1e9 of them"));
    }
    if (m_routed && m_routed->mesh)
    {
        const auto routed = std::make_shared<RoutedFlows>(*m_routed);
        routed->mesh->Choose(choices);
        chosen.m_routed = routed;
    }
    return chosen;
}

double
Problem::GetRate(std::size_t link, double interference) const
{
    return m_radio->GetRate({static_cast<uint32_t>(link)}, interference);
}

bool
Problem::InConflict(std::size_t a, std::size_t b) const
{
    return m_radio->InConflict({static_cast<uint32_t>(a)}, {static_cast<uint32_t>(b)});
}

bool
Problem::HasModes() const
{
    return m_levels || m_choices.channels > 1;
}

const std::vector<double>&
Problem::GetLevels(std::size_t link) const
{
    static const std::vector<double> full{1};
    return m_levels ? m_levels->Of(m_links[link].sender) : full;
}

void
Problem::SumTdmaLength()
{
    m_tdmaLength = 0;
    for (std::size_t i = 0; i < m_links.size(); ++i)
    {
        m_tdmaLength += m_links[i].demand > 0
                            ? RoundUpToSlots(m_links[i].demand / GetRate(i), m_choices.slot)
                            : 0;
    }
}

std::vector<double>
Problem::ReadPowers(const Snr& snr) const
{
    const std::size_t count = m_links.size();
    const std::size_t rows = m_oneReceiver ? std::min<std::size_t>(count, 1) : count;
    std::vector<double> powers(rows * count);

    // Links that share a node share its powers: each points at the first link with that node.
    std::vector<std::size_t> sameSender(count);
    std::map<uint32_t, std::size_t> firstFrom;
    std::map<uint32_t, std::size_t> firstInto;
    for (std::size_t i = 0; i < count; ++i)
    {
        sameSender[i] = m_oneReceiver ? i : firstFrom.emplace(m_links[i].sender, i).first->second;
    }
    for (std::size_t to = 0; to < rows; ++to)
    {
        const uint32_t receiver = m_links[to].receiver;
        const std::size_t sameReceiver = firstInto.emplace(receiver, to).first->second;
        for (std::size_t from = 0; from < count; ++from)
        {
            double& power = powers[to * count + from];
            if (sameReceiver != to || sameSender[from] != from)
            {
                power = powers[sameReceiver * count + sameSender[from]];
            }
            else if (m_links[from].sender != receiver)
            {
                power = snr(m_links[from].sender, receiver);
            }
            if (!IsPower(power))
            {
                throw LinkError(from, DescribeBadPower(power, receiver));
            }
        }
    }
    return powers;
}

} // namespace ns3::mccr
