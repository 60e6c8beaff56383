// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-sender-table.h"

#include <algorithm>
#include <map>

namespace ns3::mccr
{

namespace
{

constexpr uint32_t NO_SENDER = UINT32_MAX;

/// Whether two of the modes into one receiver conflict there, although both would have a rate.
bool
IsContested(const RadioModel& radio, const Group& into)
{
    // Modes conflict at their receiver only under single reception or on different channels.
    const Mode first = into.front();
    if (radio.CountChannels() == 1 && radio.GetClaims(first).back().use != Claim::EXCLUSIVE)
    {
        return false;
    }
    for (auto a = into.begin(); a != into.end(); ++a)
    {
        for (auto b = into.begin(); b != a; ++b)
        {
            // With a little to spare, so that no rounding can let both through.
            if (radio.GetSender(a->link) != radio.GetSender(b->link) && radio.InConflict(*a, *b) &&
                radio.GetRate(*a, 0.999 * radio.GetInterference(*b, *a)) > 0 &&
                radio.GetRate(*b, 0.999 * radio.GetInterference(*a, *b)) > 0)
            {
                return true;
            }
        }
    }
    return false;
}

} // namespace

Choices
FindChoices(const RadioModel& radio, const std::vector<uint32_t>& links)
{
    std::map<uint32_t, Group> byReceiver;
    std::size_t modes = 0;
    for (auto link : links)
    {
        Group& into = byReceiver[radio.GetReceiver(link)];
        for (uint16_t level = 0;
             level < radio.CountLevels(link) && (level == 0 || radio.GetRate({link, level}) > 0);
             ++level)
        {
            for (uint16_t channel = 0; channel < radio.CountChannels(); ++channel, ++modes)
            {
                into.push_back({link, level, channel});
            }
        }
    }
    Choices choices;
    std::map<std::tuple<uint32_t, uint16_t, uint16_t>, Group> bySender;
    for (const auto& [receiver, into] : byReceiver)
    {
        const bool isContested =
            !radio.GetShortcuts().interferenceBySender || IsContested(radio, into);
        for (const auto& mode : into)
        {
            (isContested ? choices.emplace_back()
                         : bySender[{radio.GetSender(mode.link), mode.level, mode.channel}])
                .push_back(mode);
        }
    }
    // All choices are padded to the widest, so one that is far wider than the rest is cut up.
    const std::size_t widest =
        2 * modes / std::max<std::size_t>(1, choices.size() + bySender.size());
    for (const auto& [sender, own] : bySender)
    {
        for (std::size_t i = 0; i < own.size(); ++i)
        {
            (i % widest == 0 ? choices.emplace_back() : choices.back()).push_back(own[i]);
        }
    }
    return choices;
}

double
GetBreadth(const RadioChoices& choices)
{
    return std::log2(1.0 + static_cast<double>(PowerLevels(choices).GetMost() * choices.channels));
}

Senders::Senders(const RadioModel& radio,
                 const Choices& choices,
                 const std::vector<double>& weights)
    : m_rate(radio.GetRateFunction()),
      m_levels(radio.GetMostLevels()),
      m_channels(radio.CountChannels()),
      m_senderOf(weights.size() * m_levels * m_channels, NO_SENDER)
{
    for (const auto& choice : choices)
    {
        Group priced;
        std::copy_if(choice.begin(), choice.end(), std::back_inserter(priced), [&](auto mode) {
            return weights[mode.link] * radio.GetRate(mode) > 0;
        });
        m_options = std::max(m_options, priced.size());
        m_links.insert(m_links.end(), priced.empty() ? 0 : 1, priced);
    }
    Order(radio, weights);
    m_stride = (GetCount() + LANES - 1) / LANES * LANES;
    m_signal.resize(m_options * m_stride);
    m_weight.resize(m_signal.size());
    m_powers.resize(GetCount() * m_signal.size());
    for (uint32_t sender = 0; sender < GetCount(); ++sender)
    {
        for (std::size_t option = 0; option < m_links[sender].size(); ++option)
        {
            const Mode mode = m_links[sender][option];

            const std::size_t at = option * m_stride + sender;
            m_senderOf[GetPlace(mode)] = sender;
            m_signal[at] = radio.GetSignal(mode);
            m_weight[at] = weights[mode.link];
            for (uint32_t other = 0; other < GetCount(); ++other)
            {
                const Mode first = m_links[other][0];
                const uint32_t node = radio.GetSender(first.link);
                const bool blocks = m_links[other].size() == 1
                                        ? radio.InConflict(first, mode)
                                        : node == radio.GetSender(mode.link) ||
                                              node == radio.GetReceiver(mode.link);
                m_powers[other * m_signal.size() + at] =
                    other == sender ? 0 : (blocks ? BLOCKED : radio.GetInterference(first, mode));
            }
        }
    }
}

void
Senders::Order(const RadioModel& radio, const std::vector<double>& weights)
{
    std::vector<double> alone(m_senderOf.size());
    std::map<uint32_t, double> mostOfNode;
    auto getNode = [&](const Group& choice) { return radio.GetSender(choice[0].link); };
    for (auto& choice : m_links)
    {
        for (const auto& mode : choice)
        {
            alone[GetPlace(mode)] = weights[mode.link] * radio.GetRate(mode);
        }
        std::stable_sort(choice.begin(), choice.end(), [&](auto a, auto b) {
            return alone[GetPlace(a)] > alone[GetPlace(b)];
        });
        double& most = mostOfNode[getNode(choice)];
        most = std::max(most, alone[GetPlace(choice[0])]);
    }
    std::stable_sort(m_links.begin(), m_links.end(), [&](auto& a, auto& b) {
        return HasModes() && getNode(a) != getNode(b)
                   ? std::pair(mostOfNode[getNode(a)], getNode(a)) >
                         std::pair(mostOfNode[getNode(b)], getNode(b))
                   : alone[GetPlace(a[0])] > alone[GetPlace(b[0])];
    });
    m_nextNode.resize(GetCount());
    for (uint32_t next = GetCount(); next > 0; --next)
    {
        const bool isSame =
            HasModes() && next < GetCount() && getNode(m_links[next]) == getNode(m_links[next - 1]);
        m_nextNode[next - 1] = isSame ? m_nextNode[next] : next;
    }
}

std::size_t
Senders::GetPlace(Mode mode) const
{
    return (mode.link * m_levels + mode.level) * m_channels + mode.channel;
}

double
Senders::GetWork(std::size_t first) const
{
    return GetWork(GetArrays(), first);
}

double
Senders::GetWork(const SenderArrays& arrays, std::size_t first) const
{
    const auto links =
        static_cast<double>(arrays.options * (arrays.stride - first + first % LANES));
    return 1 + (m_rate.GetShape() ? links / RATES_PER_VECTOR_STEP : links);
}

SenderArrays
Senders::GetArrays() const
{
    return {m_stride, m_options, m_signal.data(), m_weight.data()};
}

void
Senders::SumRows(const std::vector<uint32_t>& active, std::vector<double>& interference) const
{
    interference.assign(m_signal.size(), 0);
    for (auto sender : active)
    {
        AddRow(interference.data(),
               1,
               &m_powers[sender * m_signal.size()],
               m_signal.size(),
               interference.data());
    }
}

void
Senders::Set(const std::vector<uint32_t>& active, State& state) const
{
    SumRows(active, state.interference);
    Apply(GetArrays(), state.interference.data(), 0, m_signal.data(), 0, state);
}

void
Senders::Add(const State& before, uint32_t sender, State& after, std::size_t first) const
{
    Apply(GetArrays(),
          before.interference.data(),
          1,
          &m_powers[sender * m_signal.size()],
          first,
          after);
}

Group
Senders::GetModes(const std::vector<uint32_t>& active) const
{
    std::vector<double> interference;
    SumRows(active, interference);
    Group modes;
    for (auto sender : active)
    {
        double most = 0;
        for (std::size_t at = sender; at < m_links[sender].size() * m_stride; at += m_stride)
        {
            if (const double value = GetValue(GetArrays(), at, interference[at]); value > most)
            {
                (most == 0 ? modes.emplace_back() : modes.back()) = m_links[sender][at / m_stride];
                most = value;
            }
        }
    }
    return modes;
}

std::optional<uint32_t>
Senders::Find(Mode mode) const
{
    const uint32_t sender = mode.channel < m_channels ? m_senderOf[GetPlace(mode)] : NO_SENDER;
    return sender == NO_SENDER ? std::nullopt : std::optional(sender);
}

void
Senders::Apply(const SenderArrays& arrays,
               const double* interference,
               double factor,
               const double* row,
               std::size_t first,
               State& after) const
{
    const std::size_t size = arrays.options * arrays.stride;
    after.interference.resize(size);
    after.value.resize(arrays.stride);
    if (const RateShape* shape = m_rate.GetShape())
    {
        return Appraise(*shape,
                        arrays,
                        first,
                        interference,
                        factor,
                        row,
                        after.interference.data(),
                        after.value.data());
    }
    AddRow(interference, factor, row, size, after.interference.data());
    for (std::size_t sender = first; sender < arrays.stride; ++sender)
    {
        after.value[sender] = 0;
        for (std::size_t at = sender; at < size; at += arrays.stride)
        {
            after.value[sender] =
                std::max(after.value[sender], GetValue(arrays, at, after.interference[at]));
        }
    }
}

double
Senders::GetValue(const SenderArrays& arrays, std::size_t at, double interference) const
{
    return arrays.weight[at] > 0 && interference < BLOCKED / 2
               ? arrays.weight[at] * m_rate(GetSinr(arrays.signal[at], std::max(0.0, interference)))
               : 0;
}

} // namespace ns3::mccr
