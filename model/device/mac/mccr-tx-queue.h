// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_TX_QUEUE_H
#define MCCR_TX_QUEUE_H

#include "../frame/mccr-frame.h"
#include "../frame/mccr-payload.h"

#include "ns3/mccr-drop-reason.h"

#include <array>
#include <deque>
#include <functional>
#include <map>
#include <optional>

namespace ns3::mccr
{

/// The packets for one next hop: cuts them to fill frames, and keeps each until its fate is known.
class TxQueue
{
  public:
    /// Packets in one queue, so that 16 bits tell their numbers apart.
    static constexpr uint64_t MAX_WINDOW = 32768;

    /// Some bytes of one packet.
    struct Piece
    {
        uint64_t sequence;
        uint32_t offset;
        uint32_t size;
        uint32_t losses;
    };

    /// Hears that a packet's last byte has left for the first time.
    using SentHandler = std::function<void(const Msdu&)>;
    /// Hears that a packet has left the queue: delivered, or dropped for a reason.
    using DoneHandler =
        std::function<void(const std::shared_ptr<Msdu>&, std::optional<DropReason>)>;

    TxQueue(SentHandler sent, DoneHandler done);

    bool HasRoom() const;
    void Enqueue(const std::shared_ptr<Msdu>& msdu);

    /// Bytes that wait to be sent, with one fragment header for each piece, by priority.
    const std::array<uint64_t, PRIORITIES>& GetBacklog() const
    {
        return m_backlog;
    }

    bool IsWaiting() const;

    /// Packets that take room, waiting or on the air.
    std::size_t GetSize() const
    {
        return m_size;
    }

    /// Their bytes.
    uint64_t GetBytes() const
    {
        return m_bytes;
    }

    /// The bytes of all fragments so far, with their headers.
    uint64_t GetSentBytes() const
    {
        return m_sentBytes;
    }

    /// Appends up to room bytes of fragments to a payload, highest priority first.
    std::vector<Piece> Pack(uint32_t room, Payload& payload, Frame& frame);

    /// The priority of the piece that goes next; nothing if none waits.
    std::optional<Priority> GetNextPriority() const;

    /// The bytes of the piece that goes next, with its header; 0 if none waits.
    uint32_t GetNextSize() const;

    /// Drops the packets that go next while they need more room. Returns the last one's
    /// GetNextSize, or 0 if it dropped none.
    uint32_t DropNextAbove(uint32_t room, DropReason reason);

    /// Frees the room of the packet that a piece ends, if any, and returns that packet.
    const Msdu* FreeRoom(const Piece& piece);

    /// Takes the fate of the pieces of one frame.
    /// @param needsAck whether the sender knows only what acknowledgements tell it
    void Settle(const std::vector<Piece>& pieces, bool arrived, bool needsAck, uint32_t maxRetries);

    /// Drops every packet that still has bytes waiting.
    void Flush(DropReason reason);

    /// Drops the newest waiting packet of the lowest priority, if that is among the first levels.
    bool DropLast(DropReason reason, std::size_t levels);

    /// Its oldest packets, up to a number.
    std::vector<std::shared_ptr<Msdu>> GetMsdus(std::size_t most) const;

    /// Takes some packets out without a word. What has arrived of them is void.
    std::vector<std::shared_ptr<Msdu>> Extract(
        const std::function<bool(const std::shared_ptr<Msdu>&)>& isWanted);

  private:
    struct Entry
    {
        std::shared_ptr<Msdu> msdu;
        uint32_t unconfirmed; //!< Bytes
    };

    /// Null if none waits.
    const Piece* GetNext() const;

    void Wait(const Piece& piece, const Msdu& msdu);
    void Finish(uint64_t sequence, std::optional<DropReason> reason);
    std::shared_ptr<Msdu> Remove(uint64_t sequence);

    SentHandler m_sent;
    DoneHandler m_done;
    std::map<uint64_t, Entry> m_packets;                 //!< By sequence number
    std::array<std::deque<Piece>, PRIORITIES> m_waiting; //!< Each in order of sequence number
    std::array<uint64_t, PRIORITIES> m_backlog{};
    std::size_t m_size{0};
    uint64_t m_bytes{0};
    uint64_t m_sentBytes{0};
    uint64_t m_nextSequence{0};
};

} // namespace ns3::mccr

#endif // MCCR_TX_QUEUE_H
