// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-fragment-header.h"

namespace ns3::mccr
{

NS_OBJECT_ENSURE_REGISTERED(FragmentHeader);

TypeId
FragmentHeader::GetTypeId()
{
    static TypeId tid = TypeId("ns3::mccr::FragmentHeader")
                            .SetParent<Header>()
                            .SetGroupName("Mccr")
                            .AddConstructor<FragmentHeader>();
    return tid;
}

TypeId
FragmentHeader::GetInstanceTypeId() const
{
    return GetTypeId();
}

uint32_t
FragmentHeader::GetSerializedSize() const
{
    return SIZE;
}

void
FragmentHeader::Serialize(Buffer::Iterator start) const
{
    for (uint16_t field : {protocol, sequence, oldest, packetSize, offset, size})
    {
        start.WriteHtonU16(field);
    }
}

uint32_t
FragmentHeader::Deserialize(Buffer::Iterator start)
{
    for (uint16_t* field : {&protocol, &sequence, &oldest, &packetSize, &offset, &size})
    {
        *field = start.ReadNtohU16();
    }
    return SIZE;
}

void
FragmentHeader::Print(std::ostream& os) const
{
    os << "packet " << sequence << " bytes " << offset << "+" << size << " of " << packetSize;
}

} // namespace ns3::mccr
