// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_STOCK_RADIO_H
#define MCCR_STOCK_RADIO_H

#include "../mccr-device-adapter.h"

#include "ns3/packet.h"

namespace ns3::mccr
{

/// A frame for a stock PHY to send.
struct StockFrame
{
    Ptr<Packet> payload; //!< All that is made of it keeps its uid, by which the receiver knows it
    uint32_t bodyBytes;
    uint32_t mcs;
    uint16_t level;
};

/// One of ns-3's own devices, as it was when this was made. It sends frames past its MAC, and
/// watches what becomes of those that are sent to it.
class StockRadio : public std::enable_shared_from_this<StockRadio>
{
  public:
    /// What became of a frame that the PHY's own reasons do not cover.
    static constexpr const char* SENDER_BUSY = "sender-busy";
    static constexpr const char* NOT_DETECTED = "not-detected";
    static constexpr const char* PAYLOAD_ERROR = "payload-error";
    static constexpr const char* REJECTED_BY_MAC = "rejected-by-mac";

    StockRadio() = default;
    StockRadio(const StockRadio&) = delete;
    StockRadio& operator=(const StockRadio&) = delete;
    virtual ~StockRadio();

    /// Why it cannot send to another radio; null if it can.
    virtual const char* FindObstacle(const StockRadio& receiver) const;

    /// Starts an exchange now, without carrier sense. If it cannot, it tells the receiver.
    /// @param receiver of the same kind
    virtual void Send(const StockFrame& frame, StockRadio& receiver) = 0;

    /// Starts to follow the device's traces, unless it does.
    void Watch();

    /// @param deliver called when the MAC passes that frame up
    void Await(const Packet& frame, std::function<void()> deliver);

    /// Gives the reason why the awaited frame is lost, if this is that frame and the MAC never gets
    /// it.
    void NoteLoss(const Packet& frame, const std::string& reason);

    /// Stops waiting, and returns why the frame was lost; nothing if it arrived.
    std::optional<std::string> Settle();

    FrontEnd frontEnd;
    std::vector<double> levelsDbm; //!< Highest first; empty for its transmit power alone

  protected:
    /// Calls Connect for each trace that it needs.
    virtual void ConnectTraces() = 0;

    /// Connects to a trace for as long as this lives.
    void Connect(Ptr<Object> source, const std::string& trace, const CallbackBase& callback);

    bool Awaits(const Packet& frame) const
    {
        return m_awaited && m_awaited->uid == frame.GetUid();
    }

    /// For the MAC's trace MacRx.
    void NotePassedUp(Ptr<const Packet> packet);

  private:
    struct Connection
    {
        Ptr<Object> source;
        std::string trace;
        CallbackBase callback;
    };

    struct Awaited
    {
        uint64_t uid;
        std::function<void()> deliver;
        std::string reason;
    };

    std::vector<Connection> m_connections;
    std::optional<Awaited> m_awaited;
};

/// The devices of one network, as the folder of their standard reads them.
struct StockNetwork
{
    Ptr<Channel> channel;
    double frequencyHz{0};
    double widthHz{0};
    Time captureWindow; //!< As in CommonRadio
    std::shared_ptr<const ExchangeFormat> format;
    std::vector<std::shared_ptr<StockRadio>> radios;
};

} // namespace ns3::mccr

#endif // MCCR_STOCK_RADIO_H
