// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_CONTROLLER_H
#define MCCR_CONTROLLER_H

#include "ns3/data-rate.h"
#include "ns3/mccr-net-device.h"
#include "ns3/mccr-network-view.h"
#include "ns3/net-device-container.h"

namespace ns3
{

namespace mccr
{
class ControlPlane;
class ManagedNetwork;

} // namespace mccr

/**
 * @ingroup mccr-control
 * Hands out the grants in which a set of devices send their queued packets.
 *
 * A controller is an ideal control plane: it sees every queue and every gain, and learns the
 * fate of every frame, without sending anything itself. Its devices keep it alive.
 *
 * For a scheduler of your own, derive from it and override Decide().
 */
class MccrController : public Object
{
  public:
    /**
     * The signature of the trace source "Round".
     * @param length the round's length, guards included
     * @param links how many queues it serves
     * @param fraction the part of all that waits which it carries
     */
    using RoundTracedCallback = void (*)(Time length, uint32_t links, double fraction);

    /// @return the TypeId
    static TypeId GetTypeId();

    MccrController();
    ~MccrController() override;

    /**
     * Takes charge of devices, once their nodes have mobility models. More may join at any time.
     * @param devices framed MccrNetDevices on the channel of the others, with no controller yet
     * @throws mccr::Error otherwise, naming the device, or if there are none
     */
    void Install(const NetDeviceContainer& devices);

  protected:
    /**
     * Called when packets wait and the last decision has been played, or cut short. It is cut
     * short by Interrupt(), and when the rates of a fluid schedule turn out to be wrong.
     *
     * @param network the queues and gains; valid during this call
     * @return what to send
     */
    virtual mccr::Decision Decide(mccr::NetworkView& network) = 0;

    /**
     * Called when a packet is queued while a decision is being played. By default it does nothing.
     * @param backlog the packet's queue; its rate is that of its last decision, or 0
     * @param priority the packet's priority
     * @param left until the next decision is due
     */
    virtual void NoteArrival(const mccr::Backlog& backlog, mccr::Priority priority, Time left);

    /// Takes back all grants. The next decision is due once the frames on the air have arrived; for
    /// a fluid schedule under long delays, once they have left.
    void Interrupt();

    /**
     * Makes the devices relay packets along the routes of least airtime. Relayed packets then come
     * as backlogs of their own, which no queue limit holds back: serve them before their sources.
     * @param relays whether they do
     */
    void SetRelaying(bool relays);

    /// @return whether the devices relay packets
    bool IsRelaying() const;

    /// @return how many devices it serves
    uint32_t GetDeviceCount() const;

    /// @return the delay across its devices as the last decision found it, if that is above the
    /// attribute LongDelay and not random; otherwise 0
    Time GetLongDelay() const;

    /**
     * @param device any device
     * @return its number, in the order of Install; nothing if this controller does not serve it
     */
    std::optional<uint32_t> FindDevice(Ptr<NetDevice> device) const;

    /**
     * Checks a schedule against the gains as they are now, with no margin.
     * @param links pairs of its devices; demands are not used
     * @param schedule a schedule for them
     * @return what mccr::CheckSchedule finds
     * @throws mccr::Error if the gains cannot be read, or the links are too many
     */
    std::vector<std::string> FindFaults(std::vector<mccr::Link> links,
                                        const mccr::Schedule& schedule) const;

    /**
     * @param transmission one that is to be sent
     * @param sender the device that is to send it
     * @throws mccr::LinkError unless that has its power level and its channel
     */
    void CheckRadioMode(const mccr::Transmission& transmission, uint32_t sender) const;

    /// Lets go of the devices. An override must call this.
    void DoDispose() override;

  private:
    friend class MccrFixedController;

    /// @return the devices and their routes
    mccr::ManagedNetwork& GetNetwork() const;

    /// @param value the attribute that a member of the settings holds
    template <auto Member, typename Value>
    void Set(Value value);

    /// @return that attribute
    template <auto Member, typename Value>
    Value Get() const;

    std::unique_ptr<mccr::ControlPlane> m_plane; //!< Reads the queues and plays the decisions
    TracedCallback<Time, uint32_t, double> m_roundTrace; //!< Trace source Round
};

} // namespace ns3

#endif // MCCR_CONTROLLER_H
