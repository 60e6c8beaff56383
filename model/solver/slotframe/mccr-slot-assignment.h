// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_SLOT_ASSIGNMENT_H
#define MCCR_SLOT_ASSIGNMENT_H

#include "../../problem/radio/mccr-radio-model.h"
#include "../core/mccr-budget.h"

namespace ns3::mccr
{

/// What one link sends in one slot.
struct SlotPacket
{
    Mode mode;
    double rate; //!< That it needs
};

/**
 * Packets in slots, which need not all fit: graph colouring under the true SINR.
 *
 * A packet's *affectance* is the interference that it meets over the most that it can bear. It
 * fails if that is above 1, and then costs as much. The radio's channels must be alike.
 */
class SlotAssignment
{
  public:
    /// Where a packet would go, and how much the penalty would grow.
    struct Placement
    {
        uint32_t slot;
        uint16_t channel;
        double cost;
    };

    /// No packet has a slot yet.
    SlotAssignment(const RadioModel& radio, std::vector<SlotPacket> packets, Budget& budget);

    /// For a packet that has no slot, the best channel in one.
    Placement Evaluate(uint32_t packet, uint32_t slot);

    /// A slot that is not there yet is made.
    void Put(uint32_t packet, Placement placement);

    /// Takes a packet out. Returns where it was, and how much the penalty has fallen.
    Placement Take(uint32_t packet);

    /// Removes a slot that has been emptied. The last takes its number.
    void Erase(uint32_t slot);

    /// The affectance that a packet would suffer and cause if all were in one slot and on one
    /// channel.
    double GetDegree(uint32_t packet) const;

    bool Fails(uint32_t packet) const
    {
        return m_affectance[packet] > 1;
    }

    uint32_t CountPackets() const
    {
        return m_packets.size();
    }

    /// The packets of each slot.
    const std::vector<std::vector<uint32_t>>& GetSlots() const
    {
        return m_slots;
    }

    /// The slots one after another at their true rates. No packet may fail.
    Schedule ToSchedule(const Problem& problem, Budget& budget) const;

    double work{0}; //!< That has not been spent yet

  private:
    /// What a packet and another in its slot do to each other's affectance.
    struct Pair
    {
        float suffered; //!< On one channel
        float caused;
        bool conflictsAcross; //!< On different channels
    };

    /// Adds (1) or removes (-1) what a packet and its slot's others do to each other.
    /// @return the change in the others' penalty
    double Account(uint32_t packet, double sign);

    std::vector<SlotPacket> m_packets;
    std::vector<Pair> m_pairs; //!< [packet * count + other]
    std::vector<double> m_affectance;
    std::vector<uint32_t> m_slotOf;
    std::vector<std::vector<uint32_t>> m_slots;
    /// For Evaluate: affectance and others' penalty
    std::vector<std::pair<double, double>> m_byChannel;
};

} // namespace ns3::mccr

#endif // MCCR_SLOT_ASSIGNMENT_H
