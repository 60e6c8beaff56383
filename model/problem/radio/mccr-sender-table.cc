// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-sender-table.h"

#include "mccr-kernels.h"

namespace ns3::mccr
{

namespace
{

/// The powers of all senders at all links then take 320 MB.
constexpr std::size_t MOST_SENDER_POWERS = 40000000;

/// Whether two of the modes into one receiver conflict there, although both would have a rate.
bool
IsContested(const RadioModel& radio, const Group& into)
{
    if (radio.CountChannels() == 1 && !radio.DecodesOneAtATime())
    {
        return false;
    }
    // With a little to spare, so that no rounding can let both through.
    auto survives = [&](Mode a, Mode b) {
        return radio.GetRate(a, 0.999 * radio.GetInterference(b, a)) > 0;
    };
    for (auto a = into.begin(); a != into.end(); ++a)
    {
        for (auto b = into.begin(); b != a; ++b)
        {
            if (radio.GetSender(a->link) != radio.GetSender(b->link) && radio.InConflict(*a, *b) &&
                survives(*a, *b) && survives(*b, *a))
            {
                return true;
            }
        }
    }
    return false;
}

/// The modes that have a rate, sorted into senders.
std::vector<Group>
FindSenders(const RadioModel& radio)
{
    std::map<uint32_t, Group> byReceiver;
    std::size_t modes = 0;
    for (uint32_t link = 0; link < radio.CountLinks(); ++link)
    {
        for (uint16_t level = 0; level < radio.CountLevels(link); ++level)
        {
            for (uint16_t channel = 0; channel < radio.CountChannels(); ++channel)
            {
                if (radio.GetRate({link, level, channel}) > 0)
                {
                    byReceiver[radio.GetReceiver(link)].push_back({link, level, channel});
                    ++modes;
                }
            }
        }
    }
    std::vector<Group> senders;
    std::map<std::tuple<uint32_t, uint16_t, uint16_t>, Group> byNode;
    for (const auto& [receiver, into] : byReceiver)
    {
        const bool isAlone = !radio.GetShortcuts().interferenceBySender || IsContested(radio, into);
        for (const auto& mode : into)
        {
            if (isAlone)
            {
                senders.push_back({mode});
            }
            else
            {
                byNode[{radio.GetSender(mode.link), mode.level, mode.channel}].push_back(mode);
            }
        }
    }
    // All senders are padded to the widest, so one that is far wider than the rest is cut up.
    const std::size_t widest = 2 * modes / std::max<std::size_t>(1, senders.size() + byNode.size());
    for (const auto& [node, options] : byNode)
    {
        for (std::size_t i = 0; i < options.size(); ++i)
        {
            if (i % widest == 0)
            {
                senders.emplace_back();
            }
            senders.back().push_back(options[i]);
        }
    }
    return senders;
}

} // namespace

std::optional<SenderTable>
SenderTable::Make(const RadioModel& radio, const std::vector<double>& weights)
{
    const std::size_t each = std::size_t{radio.GetMostLevels()} * radio.CountChannels();
    if (radio.CountSenders() * each * radio.CountLinks() * each > MOST_SENDER_POWERS)
    {
        return std::nullopt;
    }
    auto senders = FindSenders(radio);
    for (const auto& options : senders)
    {
        if (senders.size() * senders.size() * options.size() > MOST_SENDER_POWERS)
        {
            return std::nullopt;
        }
    }
    return SenderTable(radio, std::move(senders), weights);
}

SenderTable::SenderTable(const RadioModel& ofLinks,
                         std::vector<Group> senders,
                         const std::vector<double>& weights)
    : radio(ofLinks),
      m_senders(std::move(senders))
{
    Order(weights);
    for (const auto& options : m_senders)
    {
        m_options = std::max(m_options, options.size());
    }
    m_stride = (GetCount() + LANES - 1) / LANES * LANES;
    m_signal.resize(m_options * m_stride);
    m_weight.resize(m_signal.size());
    m_powers.resize(GetCount() * m_signal.size());
    for (uint32_t sender = 0; sender < GetCount(); ++sender)
    {
        for (std::size_t option = 0; option < m_senders[sender].size(); ++option)
        {
            const Mode mode = m_senders[sender][option];
            const std::size_t at = option * m_stride + sender;
            m_signal[at] = radio.GetSignal(mode);
            m_weight[at] = weights[mode.link];
            for (uint32_t other = 0; other < GetCount(); ++other)
            {
                // Which receiver a sender of several links takes is not known, so only its node
                // blocks.
                const Mode first = m_senders[other][0];
                const uint32_t node = radio.GetSender(first.link);
                const bool blocks = m_senders[other].size() == 1
                                        ? radio.InConflict(first, mode)
                                        : node == radio.GetSender(mode.link) ||
                                              node == radio.GetReceiver(mode.link);
                if (other != sender)
                {
                    m_powers[other * m_signal.size() + at] =
                        blocks ? BLOCKED : radio.GetInterference(first, mode);
                }
            }
        }
    }
    for (std::size_t pair = 0; pair < GetCount() * GetCount() && radio.HasAcks(); ++pair)
    {
        const std::size_t from = pair / GetCount();
        const std::size_t to = pair % GetCount();
        m_ackAffectances.push_back(
            from == to ? 0 : radio.GetAckAffectance(m_senders[from][0], m_senders[to][0]));
    }
}

void
SenderTable::Order(const std::vector<double>& weights)
{
    auto getNode = [&](const Group& options) { return radio.GetSender(options[0].link); };
    std::vector<std::pair<double, Group>> valued;
    std::map<uint32_t, double> mostOfNode;
    for (auto& options : m_senders)
    {
        double alone = 0;
        for (const auto& mode : options)
        {
            alone = std::max(alone, weights[mode.link] * radio.GetRate(mode));
        }
        mostOfNode[getNode(options)] = std::max(mostOfNode[getNode(options)], alone);
        valued.emplace_back(alone, std::move(options));
    }
    std::stable_sort(valued.begin(), valued.end(), [&](auto& a, auto& b) {
        const uint32_t x = getNode(a.second);
        const uint32_t y = getNode(b.second);
        if (radio.HasModes() && x != y)
        {
            return std::pair(mostOfNode[x], x) > std::pair(mostOfNode[y], y);
        }
        return a.first > b.first;
    });

    m_nextNode.resize(GetCount());
    for (uint32_t next = GetCount(); next > 0; --next)
    {
        m_senders[next - 1] = std::move(valued[next - 1].second);
        const bool isSame = radio.HasModes() && next < GetCount() &&
                            getNode(m_senders[next]) == getNode(m_senders[next - 1]);
        m_nextNode[next - 1] = isSame ? m_nextNode[next] : next;
    }
}

double
SenderTable::GetWork(std::size_t first) const
{
    const auto links = static_cast<double>(m_options * (m_stride - first + first % LANES));
    return 1 + (radio.GetRateFunction().GetShape() ? links / RATES_PER_VECTOR_STEP : links);
}

void
SenderTable::Set(const std::vector<uint32_t>& active, State& state) const
{
    auto& sum = state.interference;
    sum.assign(m_signal.size(), 0);
    for (auto sender : active)
    {
        AddRow(sum.data(), 1, &m_powers[sender * sum.size()], sum.size(), sum.data());
    }
    Apply(sum.data(), 0, m_signal.data(), 0, state);
    if (radio.HasAcks())
    {
        state.ackAffectance.assign(GetCount(), 0);
        for (auto sender : active)
        {
            AddAck(sender, 0, state);
        }
    }
}

void
SenderTable::Add(const State& before, uint32_t sender, State& after, std::size_t first) const
{
    Apply(before.interference.data(), 1, &m_powers[sender * m_signal.size()], first, after);
    if (radio.HasAcks())
    {
        after.ackAffectance = before.ackAffectance;
        AddAck(sender, first, after);
    }
}

void
SenderTable::AddAck(uint32_t sender, std::size_t first, State& state) const
{
    for (std::size_t to = first; to < GetCount(); ++to)
    {
        state.ackAffectance[to] += m_ackAffectances[sender * GetCount() + to];
        // A bound must not lose a group to the order of a sum.
        if (state.ackAffectance[to] > 1 + 1e-12)
        {
            state.value[to] = 0;
        }
    }
}

Group
SenderTable::GetModes(const std::vector<uint32_t>& active) const
{
    State state;
    Set(active, state);
    Group modes;
    for (auto sender : active)
    {
        double most = 0;
        std::size_t best = 0;
        for (std::size_t option = 0; option < m_senders[sender].size(); ++option)
        {
            const std::size_t at = option * m_stride + sender;
            const double heard = state.interference[at];
            const double value = m_weight[at] * radio.GetRate(m_senders[sender][option], heard);
            if (heard < BLOCKED / 2 && value > most)
            {
                most = value;
                best = option;
            }
        }
        if (most > 0)
        {
            modes.push_back(m_senders[sender][best]);
        }
    }
    return modes;
}

void
SenderTable::Apply(const double* interference,
                   double factor,
                   const double* row,
                   std::size_t first,
                   State& after) const
{
    after.interference.resize(m_signal.size());
    after.value.resize(m_stride);
    const SenderArrays arrays{m_stride, m_options, m_signal.data(), m_weight.data()};
    radio.Evaluate(arrays,
                   first,
                   interference,
                   factor,
                   row,
                   after.interference.data(),
                   after.value.data());
}

} // namespace ns3::mccr
