// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-reassembly.h"

#include <algorithm>
#include <boost/icl/interval_set.hpp>

namespace ns3::mccr
{

struct Reassembly::Partial
{
    std::shared_ptr<Msdu> msdu;
    boost::icl::interval_set<uint32_t> bytes; //!< A piece may come again, cut differently
};

Reassembly::Reassembly() = default;
Reassembly::~Reassembly() = default;

Reassembly::Result
Reassembly::Unpack(const Frame& frame, const void* receiver)
{
    Result result;
    for (const auto& fragment : frame.fragments)
    {
        Msdu& msdu = *fragment.msdu;
        if (!msdu.isDropped && msdu.receivers.count(receiver) == 0 && Add(fragment))
        {
            msdu.receivers.insert(receiver);
            result.whole.push_back(fragment.msdu);
        }
    }
    auto isOver = [&](const Partial& partial) {
        const Msdu& msdu = *partial.msdu;
        const bool isWhole = msdu.receivers.count(receiver) != 0;
        if (msdu.isSettled && !isWhole)
        {
            result.abandoned.emplace_back(msdu.packet->CreateFragment(0, partial.bytes.size()));
        }
        return msdu.isSettled || isWhole;
    };
    m_partials.erase(std::remove_if(m_partials.begin(), m_partials.end(), isOver),
                     m_partials.end());
    return result;
}

bool
Reassembly::Add(const Fragment& fragment)
{
    const uint32_t size = fragment.msdu->packet->GetSize();
    if (fragment.size == size)
    {
        return true;
    }
    auto partial = std::find_if(m_partials.begin(), m_partials.end(), [&](const Partial& known) {
        return known.msdu == fragment.msdu;
    });
    if (partial == m_partials.end())
    {
        partial = m_partials.insert(partial, {fragment.msdu, {}});
    }
    partial->bytes += boost::icl::interval<uint32_t>::right_open(fragment.offset,
                                                                 fragment.offset + fragment.size);
    return partial->bytes.size() == size;
}

} // namespace ns3::mccr
