// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-tx-queue.h"

namespace ns3::mccr
{

namespace
{

bool
IsEarlier(const TxQueue::Piece& a, const TxQueue::Piece& b)
{
    return a.sequence < b.sequence;
}

} // namespace

TxQueue::TxQueue(SentHandler sent, DoneHandler done)
    : m_sent(std::move(sent)),
      m_done(std::move(done))
{
}

bool
TxQueue::HasRoom() const
{
    return m_packets.empty() || m_nextSequence - m_packets.begin()->first < MAX_WINDOW;
}

void
TxQueue::Enqueue(const std::shared_ptr<Msdu>& msdu)
{
    const uint32_t size = msdu->packet->GetSize();
    m_packets.emplace(m_nextSequence, Entry{msdu, size});
    if (msdu->takesRoom)
    {
        ++m_size;
        m_bytes += size;
    }
    Wait({m_nextSequence++, 0, size, 0}, *msdu);
}

bool
TxQueue::IsWaiting() const
{
    return std::any_of(m_backlog.begin(), m_backlog.end(), [](auto bytes) { return bytes > 0; });
}

std::vector<TxQueue::Piece>
TxQueue::Pack(uint32_t room, Payload& payload, Frame& frame)
{
    std::vector<Piece> pieces;
    for (std::size_t level = PRIORITIES; level-- > 0;)
    {
        while (!m_waiting[level].empty())
        {
            Piece& next = m_waiting[level].front();
            const auto msdu = m_packets.at(next.sequence).msdu;
            const uint32_t header = GetHeaderSize(*msdu);
            if (room < header + std::min(1U, next.size))
            {
                return pieces;
            }
            const Piece piece{next.sequence,
                              next.offset,
                              std::min(next.size, room - header),
                              next.losses};
            frame.fragments.push_back({msdu, piece.offset, piece.size});
            payload.Append(frame.fragments.back(), piece.sequence, m_packets.begin()->first);
            pieces.push_back(piece);

            room -= header + piece.size;
            m_sentBytes += header + piece.size;
            m_backlog[level] -= piece.size;
            next.offset += piece.size;
            next.size -= piece.size;
            if (next.size == 0)
            {
                m_waiting[level].pop_front();
                m_backlog[level] -= header;
                if (piece.losses == 0)
                {
                    m_sent(*msdu);
                }
            }
        }
    }
    return pieces;
}

const TxQueue::Piece*
TxQueue::GetNext() const
{
    const auto waiting = std::find_if(m_waiting.rbegin(), m_waiting.rend(), [](auto& pieces) {
        return !pieces.empty();
    });
    return waiting == m_waiting.rend() ? nullptr : &waiting->front();
}

std::optional<Priority>
TxQueue::GetNextPriority() const
{
    const Piece* next = GetNext();
    return next ? std::optional(m_packets.at(next->sequence).msdu->priority) : std::nullopt;
}

uint32_t
TxQueue::GetNextSize() const
{
    const Piece* next = GetNext();
    return next ? GetHeaderSize(*m_packets.at(next->sequence).msdu) + next->size : 0;
}

uint32_t
TxQueue::DropNextAbove(uint32_t room, DropReason reason)
{
    // Room in the queue wakes the upper layers, which may enqueue at once.
    const uint64_t end = m_nextSequence;
    uint32_t size = 0;
    while (GetNextSize() > room && GetNext()->sequence < end)
    {
        size = GetNextSize();
        Finish(GetNext()->sequence, reason);
    }
    return size;
}

const Msdu*
TxQueue::FreeRoom(const Piece& piece)
{
    const auto entry = m_packets.find(piece.sequence);
    if (entry == m_packets.end())
    {
        return nullptr;
    }
    Msdu& msdu = *entry->second.msdu;
    if (!msdu.takesRoom || piece.offset + piece.size < msdu.packet->GetSize())
    {
        return nullptr;
    }
    msdu.takesRoom = false;
    --m_size;
    m_bytes -= msdu.packet->GetSize();
    return &msdu;
}

void
TxQueue::Settle(const std::vector<Piece>& pieces, bool arrived, bool needsAck, uint32_t maxRetries)
{
    for (Piece piece : pieces)
    {
        const auto entry = m_packets.find(piece.sequence);
        if (entry == m_packets.end())
        {
            continue;
        }
        // A frame that was given up for lost may have come after all.
        const bool isWhole = !needsAck && entry->second.msdu->hasArrived;
        if (arrived || isWhole)
        {
            entry->second.unconfirmed -= piece.size;
            if (entry->second.unconfirmed == 0 || isWhole)
            {
                Finish(piece.sequence, std::nullopt);
            }
        }
        else if (piece.losses++ < maxRetries)
        {
            Wait(piece, *entry->second.msdu);
        }
        else
        {
            Finish(piece.sequence, DropReason::RETRY_LIMIT);
        }
    }
}

void
TxQueue::Flush(DropReason reason)
{
    // Room in the queue wakes the upper layers, which may enqueue at once.
    const uint64_t end = m_nextSequence;
    for (const auto& waiting : m_waiting)
    {
        while (!waiting.empty() && waiting.front().sequence < end)
        {
            Finish(waiting.front().sequence, reason);
        }
    }
}

bool
TxQueue::DropLast(DropReason reason, std::size_t levels)
{
    for (std::size_t level = 0; level < levels; ++level)
    {
        if (const auto& waiting = m_waiting[level]; !waiting.empty())
        {
            Finish(waiting.back().sequence, reason);
            return true;
        }
    }
    return false;
}

std::vector<std::shared_ptr<Msdu>>
TxQueue::GetMsdus(std::size_t most) const
{
    std::vector<std::shared_ptr<Msdu>> msdus;
    for (auto entry = m_packets.begin(); entry != m_packets.end() && msdus.size() < most; ++entry)
    {
        msdus.push_back(entry->second.msdu);
    }
    return msdus;
}

std::vector<std::shared_ptr<Msdu>>
TxQueue::Extract(const std::function<bool(const std::shared_ptr<Msdu>&)>& isWanted)
{
    std::vector<std::shared_ptr<Msdu>> taken;
    for (auto next = m_packets.begin(); next != m_packets.end();)
    {
        const auto entry = next++;
        if (!entry->second.msdu->hasArrived && isWanted(entry->second.msdu))
        {
            taken.push_back(Remove(entry->first));
            taken.back()->isDropped = true;
        }
    }
    return taken;
}

void
TxQueue::Wait(const Piece& piece, const Msdu& msdu)
{
    const auto level = static_cast<std::size_t>(msdu.priority);
    auto& waiting = m_waiting[level];
    waiting.insert(std::lower_bound(waiting.begin(), waiting.end(), piece, IsEarlier), piece);
    m_backlog[level] += GetHeaderSize(msdu) + piece.size;
}

void
TxQueue::Finish(uint64_t sequence, std::optional<DropReason> reason)
{
    const auto msdu = Remove(sequence);
    msdu->isDropped = reason && !msdu->hasArrived;
    m_done(msdu, msdu->isDropped ? reason : std::nullopt);
}

std::shared_ptr<Msdu>
TxQueue::Remove(uint64_t sequence)
{
    auto msdu = m_packets.extract(sequence).mapped().msdu;
    const auto level = static_cast<std::size_t>(msdu->priority);
    auto& waiting = m_waiting[level];
    const auto [from, to] =
        std::equal_range(waiting.begin(), waiting.end(), Piece{sequence, 0, 0, 0}, IsEarlier);
    for (auto piece = from; piece != to; ++piece)
    {
        m_backlog[level] -= GetHeaderSize(*msdu) + piece->size;
    }
    waiting.erase(from, to);
    if (msdu->takesRoom)
    {
        --m_size;
        m_bytes -= msdu->packet->GetSize();
    }
    msdu->isSettled = true;
    return msdu;
}

} // namespace ns3::mccr
