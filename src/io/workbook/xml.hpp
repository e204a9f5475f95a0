#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <string_view>

namespace depotwise::io {

/// Names of elements and attributes come without their namespace prefix.
class XmlAttributes {
public:
    explicit XmlAttributes(const char** pairs) : pairs_(pairs) {}
    /// Empty if absent.
    std::string_view operator[](std::string_view name) const;
    bool is_true(std::string_view name) const {
        const auto value = (*this)[name];
        return value == "1" || value == "true";
    }

private:
    const char** pairs_;
};

struct XmlHandler {
    virtual ~XmlHandler() = default;
    virtual void open(std::string_view name, XmlAttributes attributes) = 0;
    virtual void close(std::string_view /*name*/) {}
    virtual void text(std::string_view /*piece*/) {}
};

/// Streams the bytes that `fill` gives, until it gives none. Throws an InputError that begins with
/// `source` for bad XML, deep nesting, or a document type, whose entities could expand without end.
void parse_xml(const std::function<std::size_t(std::span<char>)>& fill, XmlHandler& handler,
               const std::string& source);

}  // namespace depotwise::io
