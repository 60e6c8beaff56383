// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_NET_DEVICE_H
#define MCCR_NET_DEVICE_H

#include "ns3/mccr-mac.h"
#include "ns3/net-device.h"

namespace ns3
{

namespace mccr
{
struct Msdu;
} // namespace mccr

/**
 * @ingroup mccr-device
 * An Ethernet-like device made of an MccrMac and an MccrPhy. MccrHelper builds it.
 */
class MccrNetDevice : public NetDevice
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId();

    /**
     * Makes it of its parts, and gives it an address. MccrHelper calls this.
     * @param phy the radio
     * @param mac the MAC
     */
    void Assemble(Ptr<MccrPhy> phy, Ptr<MccrMac> mac);

    /// @return the radio
    Ptr<MccrPhy> GetPhy() const;

    /// @return the MAC
    Ptr<MccrMac> GetMac() const;

    /// @cond !MCCR_WITHOUT_NS3
    void SetIfIndex(uint32_t index) override;
    uint32_t GetIfIndex() const override;
    Ptr<Channel> GetChannel() const override;
    void SetAddress(Address address) override;
    Address GetAddress() const override;
    bool SetMtu(uint16_t mtu) override;
    uint16_t GetMtu() const override;
    bool IsLinkUp() const override;
    void AddLinkChangeCallback(Callback<void> callback) override;
    bool IsBroadcast() const override;
    Address GetBroadcast() const override;
    bool IsMulticast() const override;
    Address GetMulticast(Ipv4Address group) const override;
    Address GetMulticast(Ipv6Address group) const override;
    bool IsBridge() const override;
    bool IsPointToPoint() const override;
    bool Send(Ptr<Packet> packet, const Address& destination, uint16_t protocol) override;
    bool SendFrom(Ptr<Packet> packet,
                  const Address& source,
                  const Address& destination,
                  uint16_t protocol) override;
    Ptr<Node> GetNode() const override;
    void SetNode(Ptr<Node> node) override;
    bool NeedsArp() const override;
    void SetReceiveCallback(ReceiveCallback callback) override;
    void SetPromiscReceiveCallback(PromiscReceiveCallback callback) override;
    bool SupportsSendFrom() const override;
    /// @endcond

  protected:
    /// Disposes of the MAC and the radio too.
    void DoDispose() override;

  private:
    /**
     * @param msdu a whole packet from the MAC, with its addresses
     * @param packet this device's copy of it
     */
    void Receive(const mccr::Msdu& msdu, Ptr<const Packet> packet);

    /**
     * @param msdu a whole packet that was sent or received
     * @param isOwn false if it is for another host
     */
    void Sniff(const mccr::Msdu& msdu, bool isOwn);

    /// @return the attribute Controller
    Ptr<Object> GetController() const;

    /// @param bytes by how much the MAC's queue has grown
    void ControlFlow(int32_t bytes);

    Ptr<Node> m_node;                        //!< The node
    Ptr<MccrPhy> m_phy;                      //!< The radio
    Ptr<MccrMac> m_mac;                      //!< The MAC
    TracedCallback<> m_linkChanges;          //!< Those who want to hear of IsLinkUp()
    Mac48Address m_address;                  //!< The address
    uint32_t m_ifIndex{0};                   //!< The index on the node
    uint16_t m_mtu{0};                       //!< Attribute Mtu
    ReceiveCallback m_receive;               //!< The upper layers
    PromiscReceiveCallback m_promiscReceive; //!< The promiscuous upper layers

    TracedCallback<Ptr<const Packet>> m_snifferTrace;        //!< Trace source Sniffer
    TracedCallback<Ptr<const Packet>> m_promiscSnifferTrace; //!< Trace source PromiscSniffer
};

} // namespace ns3

#endif // MCCR_NET_DEVICE_H
