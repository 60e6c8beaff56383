// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-stock-radio.h"

#include "ns3/abort.h"

#include <utility>

namespace ns3::mccr
{

StockRadio::~StockRadio()
{
    for (const auto& [source, trace, callback] : m_connections)
    {
        source->TraceDisconnectWithoutContext(trace, callback);
    }
}

const char*
StockRadio::FindObstacle(const StockRadio&) const
{
    return nullptr;
}

void
StockRadio::Watch()
{
    if (m_connections.empty())
    {
        ConnectTraces();
    }
}

void
StockRadio::Await(const Packet& frame, std::function<void()> deliver)
{
    m_awaited = {frame.GetUid(), std::move(deliver), NOT_DETECTED};
}

void
StockRadio::NoteLoss(const Packet& frame, const std::string& reason)
{
    if (Awaits(frame))
    {
        m_awaited->reason = reason;
    }
}

std::optional<std::string>
StockRadio::Settle()
{
    const auto lost = std::exchange(m_awaited, std::nullopt);
    return lost ? std::optional(lost->reason) : std::nullopt;
}

void
StockRadio::Connect(Ptr<Object> source, const std::string& trace, const CallbackBase& callback)
{
    const bool exists = source->TraceConnectWithoutContext(trace, callback);
    NS_ABORT_MSG_UNLESS(exists, "this release of ns-3 has no trace source " << trace);
    m_connections.push_back({source, trace, callback});
}

void
StockRadio::NotePassedUp(Ptr<const Packet> packet)
{
    if (Awaits(*packet))
    {
        const auto deliver = std::move(m_awaited->deliver);
        m_awaited.reset();
        deliver();
    }
}

} // namespace ns3::mccr
