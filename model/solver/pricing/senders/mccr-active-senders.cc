// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-active-senders.h"

namespace ns3::mccr
{

double
ActiveSenders::Set(const std::vector<uint32_t>& active)
{
    m_senders.SumRows(active, m_interference);
    work += 0.1 * m_senders.GetWork() * static_cast<double>(active.size());
    m_members = active;
    m_members.push_back(NOBODY);
    m_stride = (m_members.size() + LANES - 1) / LANES * LANES;
    for (auto* packed : {&m_signal, &m_weight, &m_heard, &m_change})
    {
        packed->assign(m_all.options * m_stride, 0);
    }
    for (std::size_t place = 0; place < active.size(); ++place)
    {
        Pack(active[place], place);
    }
    return Try(NOBODY, NOBODY);
}

double
ActiveSenders::Try(uint32_t joiner, uint32_t leaver)
{
    m_members.back() = joiner;
    const std::size_t count = m_members.size() - (joiner == NOBODY ? 1 : 0);
    if (joiner != NOBODY)
    {
        Pack(joiner, count - 1);
    }
    // Any row will do for one that is missing, as it is taken 0 times.
    auto getRow = [this](uint32_t sender) {
        return m_senders.GetRow(sender == NOBODY ? 0 : sender);
    };
    const double* added = getRow(joiner);
    const double* removed = getRow(leaver);
    const double adds = joiner == NOBODY ? 0 : 1;
    const double removes = leaver == NOBODY ? 0 : 1;
    for (std::size_t option = 0; option < m_all.options; ++option)
    {
        for (std::size_t place = 0; place < count; ++place)
        {
            const std::size_t at = option * m_all.stride + m_members[place];
            m_change[option * m_stride + place] = adds * added[at] - removes * removed[at];
        }
    }
    if (joiner != NOBODY && leaver != NOBODY && m_senders.HasModes())
    {
        Unblock(joiner, leaver);
    }
    const SenderArrays arrays{m_stride, m_all.options, m_signal.data(), m_weight.data()};
    m_senders.Apply(arrays, m_heard.data(), 1, m_change.data(), 0, m_trial);
    work += 2 * m_senders.GetWork(arrays, 0);
    double value = 0;
    for (std::size_t place = 0; place < count; ++place)
    {
        value += m_members[place] == leaver ? 0 : m_trial.value[place];
    }
    return value;
}

void
ActiveSenders::Pack(uint32_t sender, std::size_t place)
{
    for (std::size_t option = 0; option < m_all.options; ++option)
    {
        const std::size_t at = option * m_all.stride + sender;
        m_signal[option * m_stride + place] = m_all.signal[at];
        m_weight[option * m_stride + place] = m_all.weight[at];
        m_heard[option * m_stride + place] = m_interference[at];
    }
}

void
ActiveSenders::Unblock(uint32_t joiner, uint32_t leaver)
{
    const std::size_t place = m_members.size() - 1;
    for (std::size_t option = 0; option < m_all.options; ++option)
    {
        double& heard = m_heard[option * m_stride + place];
        if (heard >= BLOCKED / 2)
        {
            heard = m_change[option * m_stride + place] = 0;
            for (std::size_t m = 0; m < place; ++m)
            {
                heard += m_members[m] == leaver
                             ? 0
                             : m_senders.GetRow(m_members[m])[option * m_all.stride + joiner];
            }
        }
    }
}

} // namespace ns3::mccr
