// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_NPY_H
#define MCCR_NPY_H

#include <string>
#include <vector>

namespace ns3::mccr
{

/// An array of real numbers from a file that numpy.save wrote.
struct NpyArray
{
    std::vector<std::size_t> shape;
    std::vector<double> values; //!< In the file's order
    bool isFortranOrder{false}; //!< Whether the first index changes fastest, and not the last
};

bool IsNpy(std::string_view bytes);

/// Throws Error, naming the file, unless it holds integers or floats of 32 or 64 bits.
NpyArray ParseNpy(const std::string& name, std::string_view bytes);

} // namespace ns3::mccr

#endif // MCCR_NPY_H
