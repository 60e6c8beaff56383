// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-reassembly.h"

#include <algorithm>
#include <boost/icl/interval_set.hpp>

namespace ns3::mccr
{

struct Reassembly::Partial
{
    std::shared_ptr<Parcel> parcel;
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
        Parcel& parcel = *fragment.parcel;
        if (!parcel.isDropped && parcel.receivers.count(receiver) == 0 && Add(fragment))
        {
            parcel.receivers.insert(receiver);
            result.whole.push_back(fragment.parcel);
        }
    }
    auto isOver = [&](const Partial& partial) {
        const Parcel& parcel = *partial.parcel;
        const bool isWhole = parcel.receivers.count(receiver) != 0;
        if (parcel.isSettled && !isWhole)
        {
            result.abandoned.emplace_back(parcel.packet->CreateFragment(0, partial.bytes.size()));
        }
        return parcel.isSettled || isWhole;
    };
    m_partials.erase(std::remove_if(m_partials.begin(), m_partials.end(), isOver),
                     m_partials.end());
    return result;
}

bool
Reassembly::Add(const Fragment& fragment)
{
    const uint32_t size = fragment.parcel->packet->GetSize();
    if (fragment.size == size)
    {
        return true;
    }
    auto partial = std::find_if(m_partials.begin(), m_partials.end(), [&](const Partial& known) {
        return known.parcel == fragment.parcel;
    });
    if (partial == m_partials.end())
    {
        partial = m_partials.insert(partial, {fragment.parcel, {}});
    }
    partial->bytes += boost::icl::interval<uint32_t>::right_open(fragment.offset,
                                                                 fragment.offset + fragment.size);
    return partial->bytes.size() == size;
}

} // namespace ns3::mccr
