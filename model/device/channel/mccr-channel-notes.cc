// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-channel-notes.h"

#include "../../problem/mccr-warning.h"

namespace ns3::mccr
{

TypeId
ChannelNotes::GetTypeId()
{
    static TypeId tid = TypeId("ns3::mccr::ChannelNotes")
                            .SetParent<Object>()
                            .SetGroupName("Mccr")
                            .HideFromDocumentation();
    return tid;
}

Ptr<ChannelNotes>
ChannelNotes::Of(Ptr<Channel> channel)
{
    auto notes = channel->GetObject<ChannelNotes>();
    if (!notes)
    {
        notes = CreateObject<ChannelNotes>();
        channel->AggregateObject(notes);
    }
    return notes;
}

void
ChannelNotes::WarnOnce(const std::string& text)
{
    if (m_said.insert(text).second)
    {
        Warn(text);
    }
}

} // namespace ns3::mccr
