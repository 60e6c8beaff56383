// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-detection.h"

#include "../mccr-magnitude.h"
#include "../mccr-rate-shape.h"

#include "ns3/mccr-error.h"

#include <algorithm>

namespace ns3::mccr
{

/// A power that equals a threshold in dB must not miss it by rounding.
static constexpr double THRESHOLD_SLACK = 1 - 1e-12;
/// Nor must a lead that equals the capture window, in seconds.
static constexpr double DELAY_SLACK = 1e-15;

double
ReadLeastSnr(const ReceiverRules& rules, uint32_t node)
{
    const double snr = rules.leastSnr ? rules.leastSnr(node) : 0;
    if (!IsPower(snr))
    {
        throw Error(Join("the least SNR of node ", node, " must be within 0 to 1e100, not ", snr));
    }
    return snr * THRESHOLD_SLACK;
}

double
ReadAckSinr(const ReceiverRules& rules)
{
    if (rules.ackSinr && !(IsPower(*rules.ackSinr) && *rules.ackSinr > 0))
    {
        throw Error(
            Join("the SINR of an acknowledgement must be a positive number up to 1e100, not ",
                 *rules.ackSinr));
    }
    return rules.ackSinr.value_or(0) * THRESHOLD_SLACK;
}

double
ReadLeastSignal(const ReceiverRules& rules, uint32_t sender, uint32_t receiver, double ackSnr)
{
    auto carries = [&](uint32_t from, uint32_t to) {
        return !rules.carries || rules.carries(from, to);
    };
    const bool isAnswered =
        !rules.ackSinr || (carries(receiver, sender) &&
                           ackSnr >= std::max(ReadAckSinr(rules), ReadLeastSnr(rules, sender)));
    return isAnswered && carries(sender, receiver) ? ReadLeastSnr(rules, receiver) : INFINITY;
}

ReceiverLock::ReceiverLock(const ReceiverRules& rules, uint32_t node, const RateFunction& rate)
    : m_lockSnr(rules.lockSnr(node)),
      m_captureWindow(rules.captureWindow)
{
    const RateShape* table = rate.GetShape();
    if (!table || table->thresholds.empty())
    {
        throw Error("a receiver that locks on to the first frame needs a table of rates");
    }
    if (!IsPower(m_lockSnr) || m_lockSnr == 0)
    {
        throw Error(Join("the SNR that node ",
                         node,
                         " locks on to must be a positive number up to 1e100, not ",
                         m_lockSnr));
    }
    if (!std::isfinite(m_captureWindow))
    {
        throw Error(Join("the capture window must be a number of seconds, not ", m_captureWindow));
    }
    m_leastSinr = table->thresholds.front() / table->spreadingGain;
}

double
ReceiverLock::Weigh(double power, double signal, double lead) const
{
    if (power < m_lockSnr || lead < m_captureWindow - DELAY_SLACK)
    {
        return power;
    }
    // Turned down to the lock's own level, it must still take the link under its lowest rate.
    return std::clamp(power / m_lockSnr * signal / m_leastSinr, power, MAX_MAGNITUDE);
}

double
ReadDelay(const ReceiverRules& rules, uint32_t sender, uint32_t receiver)
{
    const double seconds = rules.delay && sender != receiver ? rules.delay(sender, receiver) : 0;
    if (!std::isfinite(seconds))
    {
        throw Error(Join("the delay from node ", sender, " to node ", receiver, " is ", seconds));
    }
    return seconds;
}

MeshLocks::MeshLocks(const ReceiverRules& rules,
                     const std::vector<uint32_t>& names,
                     const RateFunction& rate)
    : m_captureWindow(rules.captureWindow)
{
    m_delays.reserve(names.size() * names.size());
    for (uint32_t receiver : names)
    {
        m_locks.emplace_back(rules, receiver, rate);
        for (uint32_t sender : names)
        {
            m_delays.push_back(ReadDelay(rules, sender, receiver));
        }
    }
}

double
MeshLocks::Weigh(const double* powers, uint32_t other, uint32_t sender, uint32_t receiver) const
{
    if (other == sender)
    {
        return powers[other];
    }
    const double lead = GetDelay(sender, receiver) - GetDelay(other, receiver);
    return m_locks[receiver].Weigh(powers[other], powers[sender], lead);
}

void
WeighForLocks(std::vector<double>& powers,
              const std::vector<Link>& links,
              const ReceiverRules& rules,
              const RateFunction& rate)
{
    for (std::size_t to = 0; to < links.size(); ++to)
    {
        const auto [sender, receiver, demand] = links[to];
        const ReceiverLock lock(rules, receiver, rate);
        const double delay = ReadDelay(rules, sender, receiver);
        double* row = &powers[to * links.size()];
        for (std::size_t from = 0; from < links.size(); ++from)
        {
            if (row[from] >= lock.GetLockSnr() && links[from].sender != sender)
            {
                const double lead = delay - ReadDelay(rules, links[from].sender, receiver);
                row[from] = lock.Weigh(row[from], row[to], lead);
            }
        }
    }
}

} // namespace ns3::mccr
