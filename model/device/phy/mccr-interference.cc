// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-interference.h"

namespace ns3::mccr
{

Interference::Interference(Scorer scorer)
    : m_scorer(std::move(scorer))
{
}

int64_t
Interference::TakeTurn(const void* sender, int64_t now, int64_t ticks)
{
    if (m_heardUntil.size() >= m_mostHeard)
    {
        m_heardUntil.erase(std::remove_if(m_heardUntil.begin(),
                                          m_heardUntil.end(),
                                          [now](auto& heard) { return heard.second < now; }),
                           m_heardUntil.end());
        m_mostHeard = 2 * m_heardUntil.size() + 2;
    }
    auto heard =
        std::partition_point(m_heardUntil.begin(), m_heardUntil.end(), [sender](auto& other) {
            return std::less<>()(other.first, sender);
        });
    if (heard == m_heardUntil.end() || heard->first != sender)
    {
        heard = m_heardUntil.emplace(heard, sender, 0);
    }
    int64_t& until = heard->second;
    until = std::max(until, now) + ticks;
    return until - ticks;
}

void
Interference::AddSignal(double power, bool isForeign, int64_t now, int64_t end)
{
    Advance(now);
    m_signals.emplace(end, power, isForeign);
    m_total.Add(power);
    if (isForeign)
    {
        m_foreign.Add(power);
        ++m_foreignCount;
    }
    if (isForeign && m_ownReceptions > 0)
    {
        for (auto& [key, reception] : m_receptions)
        {
            reception.mostForeign =
                std::max(reception.mostForeign, reception.end > now ? m_foreign.Without(0) : 0);
        }
    }
}

double
Interference::GetForeignPower(int64_t now)
{
    Advance(now);
    return m_foreign.Without(0);
}

uint64_t
Interference::Begin(Reception reception)
{
    reception.scoredUntil = reception.start;
    reception.mostForeign = m_foreign.Without(0);
    m_ownReceptions += reception.isForeign ? 0 : 1;
    m_receptions.emplace_hint(m_receptions.end(), m_nextKey, std::move(reception));
    return m_nextKey++;
}

Interference::Reception
Interference::End(uint64_t key)
{
    Advance(m_receptions.at(key).end);
    Reception reception = std::move(m_receptions.extract(key).mapped());
    m_ownReceptions -= reception.isForeign ? 0 : 1;
    Score(reception);
    return reception;
}

void
Interference::Spoil(int64_t now, DropReason reason)
{
    for (auto& [key, reception] : m_receptions)
    {
        if (reception.end > now && !reception.fate)
        {
            reception.fate = reason;
        }
    }
}

bool
Interference::IsReceiving() const
{
    return std::any_of(m_receptions.begin(), m_receptions.end(), [](const auto& entry) {
        return !entry.second.fate && entry.second.role != Role::SNIFFED;
    });
}

void
Interference::Advance(int64_t now)
{
    for (bool expires = true; expires;)
    {
        expires = !m_signals.empty() && std::get<0>(m_signals.top()) <= now;
        const int64_t next = expires ? std::get<0>(m_signals.top()) : now;
        if (next > m_clock && (m_total < m_level || m_level < m_total))
        {
            for (auto& [key, reception] : m_receptions)
            {
                Score(reception);
            }
            m_level = m_total;
        }
        m_clock = next;
        if (expires)
        {
            const auto [end, power, isForeign] = m_signals.top();
            m_total.Add(-power);
            if (isForeign)
            {
                m_foreign.Add(-power);
                m_foreign = --m_foreignCount == 0 ? PowerSum() : m_foreign;
            }
            m_signals.pop();
            m_total = m_signals.empty() ? PowerSum() : m_total;
        }
    }
}

void
Interference::Score(Reception& reception) const
{
    if (m_clock > reception.scoredUntil)
    {
        const double sinr = reception.power / (1 + m_level.Without(reception.power));
        reception.score += m_scorer(reception, sinr, m_clock - reception.scoredUntil);
        reception.leastSinr = std::min(reception.leastSinr, sinr);
        reception.scoredUntil = m_clock;
    }
}

} // namespace ns3::mccr
