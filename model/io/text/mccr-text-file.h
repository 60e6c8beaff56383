// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_TEXT_FILE_H
#define MCCR_TEXT_FILE_H

#include <cstddef>
#include <functional>
#include <string>

namespace ns3::mccr
{

/// The largest table or trace, in bytes.
constexpr std::size_t MAX_FILE_BYTES = std::size_t{256} << 20;

/// An input file in UTF-8, with "\n" ending its lines.
struct TextFile
{
    std::string name;
    std::string text;
    std::string note{}; //!< Any doubt about its encoding
};

/// Reads, unpacks and decodes a file, or standard input for "-". Throws Error, naming it, on any
/// failure.
TextFile ReadTextFile(const std::string& path, const std::string& encoding = "");

/**
 * Decodes by a byte-order mark, or else from the given encoding, or else the one that XML declares.
 * Otherwise it takes UTF-8 or UTF-16, and what is neither as Windows-1252.
 */
TextFile Decode(const std::string& name, std::string bytes, const std::string& encoding = "");

/// JSON and XML are parsed whole, which takes about ten times their size in memory.
constexpr std::size_t MAX_DOCUMENT_BYTES = std::size_t{64} << 20;

/// Throws Error, naming the file, if it is over MAX_DOCUMENT_BYTES.
void RequireSmallDocument(const TextFile& file, const char* format);

/// Runs a step, and puts a file's name before the message of any Error.
void WithFileName(const std::string& name, const std::function<void()>& step);

/// A user's text for a message: in quotes, shortened, and without control characters.
std::string Quote(const std::string& text);

} // namespace ns3::mccr

#endif // MCCR_TEXT_FILE_H
