// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_HELPER_H
#define MCCR_HELPER_H

#include "ns3/mccr-energy-model.h"
#include "ns3/mccr-net-device.h"
#include "ns3/net-device-container.h"
#include "ns3/node-container.h"
#include "ns3/object-factory.h"
#include "ns3/trace-helper.h"

namespace ns3
{

/**
 * @ingroup mccr-helpers
 * Installs MccrNetDevices. All that one helper installs on one band share one channel, and bands
 * that overlap interfere. After Simulator::Destroy the helper makes new channels.
 *
 * By default a channel is a SingleModelSpectrumChannel with the paper's path loss (exponent 4, no
 * loss at 1 m) and, if the MAC is framed, the delay of light.
 */
class MccrHelper : public PcapHelperForDevice, public AsciiTraceHelperForDevice
{
  public:
    MccrHelper();

    /**
     * Puts the devices installed from now on onto a channel of your own.
     * @param channel the channel, with its propagation models; null for the default again
     */
    void SetChannel(Ptr<SpectrumChannel> channel);

    /**
     * Replaces the path loss of the default channel.
     * @param loss the model
     * @throws mccr::Error after Install() or SetChannel()
     */
    void SetPropagationLossModel(Ptr<PropagationLossModel> loss);

    /**
     * Gives the devices installed from now on a rate table instead of Shannon's rate.
     * @param steps the rows, in any order
     * @throws mccr::Error if there are none, or one makes no sense
     */
    void SetRateTable(const std::vector<mccr::RateStep>& steps);

    /**
     * @param name an attribute of MccrPhy
     * @param value its value for the devices installed from now on
     */
    void SetPhyAttribute(const std::string& name, const AttributeValue& value);

    /**
     * @param name an attribute of MccrMac
     * @param value its value for the devices installed from now on
     */
    void SetMacAttribute(const std::string& name, const AttributeValue& value);

    /**
     * @param name an attribute of MccrNetDevice
     * @param value its value for the devices installed from now on
     */
    void SetDeviceAttribute(const std::string& name, const AttributeValue& value);

    /**
     * @param name an attribute of MccrEnergyModel
     * @param value its value for the models installed from now on
     */
    void SetEnergyModelAttribute(const std::string& name, const AttributeValue& value);

    /**
     * Adds a device to each node.
     * @param nodes the nodes, which need mobility models before anything is scheduled
     * @return one device for each
     * @throws mccr::Error if the channel given to SetChannel is gone or cannot carry their band,
     * or if ChannelSpacing makes their channels overlap
     */
    NetDeviceContainer Install(const NodeContainer& nodes);

    /**
     * Gives each device an MccrEnergyModel, and lets its radio sleep outside its grants.
     * @param devices the devices
     * @param sources one energy source for each
     * @return the models
     * @throws mccr::Error if a device is no MccrNetDevice, or the counts differ
     */
    energy::mccr_compat::DeviceModelContainer InstallEnergyModels(
        const NetDeviceContainer& devices,
        const energy::mccr_compat::SourceContainer& sources) const;

    /**
     * Fixes the random streams of the devices' propagation models. The devices draw none. Call it
     * before solving or running, since models of shadowing keep what they first drew.
     * @param devices the devices
     * @param stream the first stream to use
     * @return the number of streams used
     */
    static int64_t AssignStreams(const NetDeviceContainer& devices, int64_t stream);

    /**
     * Prints a table of the frames and packets that the devices and their queue discs have dropped
     * so far, by reason, and another of the packets that are still queued or on the air, if any.
     * @param devices the devices, before Simulator::Destroy
     * @param os the stream
     * @throws mccr::Error if a device is no MccrNetDevice
     */
    static void PrintDrops(const NetDeviceContainer& devices, std::ostream& os);

  private:
    void EnablePcapInternal(std::string prefix,
                            Ptr<NetDevice> device,
                            bool promiscuous,
                            bool explicitFilename) override;
    void EnableAsciiInternal(Ptr<OutputStreamWrapper> stream,
                             std::string prefix,
                             Ptr<NetDevice> device,
                             bool explicitFilename) override;

    /**
     * @param band a new device's band
     * @return the channel for it
     */
    Ptr<SpectrumChannel> GetChannel(Ptr<const SpectrumModel> band);

    /// Forgets the default channels of a simulation that has ended.
    void DropDeadChannels();

    ObjectFactory m_phys;                                //!< Makes MccrPhy
    ObjectFactory m_macs;                                //!< Makes MccrMac
    ObjectFactory m_devices;                             //!< Makes MccrNetDevice
    ObjectFactory m_energyModels;                        //!< Makes MccrEnergyModel
    Ptr<PropagationLossModel> m_loss;                    //!< For the default channel
    Ptr<SpectrumChannel> m_channel;                      //!< The user's own, or null
    std::vector<Ptr<SpectrumChannel>> m_defaultChannels; //!< One for each band
};

} // namespace ns3

#endif // MCCR_HELPER_H
