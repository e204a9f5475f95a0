#include "io/workbook/xml.hpp"

#include <expat.h>
#include <fmt/format.h>

#include <exception>
#include <memory>
#include <new>

#include "depotwise/errors.hpp"
#include "io/cells/limits.hpp"

namespace depotwise::io {
namespace {

/// In one pass, as names are a few letters long and there are millions.
std::string_view without_prefix(const char* name) {
    const char* end = name;
    for (; *end != '\0'; ++end) {
        if (*end == ':') name = end + 1;
    }
    return {name, end};
}

class XmlStream {
public:
    XmlStream(XmlHandler& handler, const std::string& source) : handler_(handler), source_(source) {
        if (!parser_) throw std::bad_alloc();
        XML_SetUserData(parser_.get(), this);
        XML_SetElementHandler(parser_.get(), on_open, on_close);
        XML_SetCharacterDataHandler(parser_.get(), on_text);
        XML_SetStartDoctypeDeclHandler(parser_.get(), on_document_type);
    }

    void parse(const std::function<std::size_t(std::span<char>)>& fill) {
        constexpr int block = 1 << 18;
        for (std::size_t size = 1; size > 0;) {
            auto* const buffer = static_cast<char*>(XML_GetBuffer(parser_.get(), block));
            if (buffer == nullptr) throw std::bad_alloc();
            size = fill({buffer, block});
            const auto status = XML_ParseBuffer(parser_.get(), static_cast<int>(size), size == 0);
            if (failure_) std::rethrow_exception(failure_);
            if (status != XML_STATUS_OK) refuse(XML_ErrorString(XML_GetErrorCode(parser_.get())));
            bytes_since_tag_ += size;
            if (bytes_since_tag_ > limits::xml_element_bytes) refuse("an element is too long");
        }
    }

private:
    [[noreturn]] void refuse(std::string_view problem) const {
        throw InputError(fmt::format(
            "{}: the workbook cannot be read ({}); save it again from the spreadsheet program",
            source_, problem));
    }

    /// An exception must not pass through expat, which is C.
    template <typename Event>
    static void deliver(void* data, const Event& event) {
        auto& stream = *static_cast<XmlStream*>(data);
        if (stream.failure_) return;
        try {
            event(stream);
        } catch (...) {
            stream.failure_ = std::current_exception();
            XML_StopParser(stream.parser_.get(), XML_FALSE);
        }
    }
    static void on_open(void* data, const char* name, const char** attributes) {
        deliver(data, [&](XmlStream& stream) {
            if (++stream.depth_ > limits::xml_depth) {
                stream.refuse(
                    fmt::format("its XML is nested more than {} deep", limits::xml_depth));
            }
            stream.bytes_since_tag_ = 0;
            stream.handler_.open(without_prefix(name), XmlAttributes(attributes));
        });
    }
    static void on_close(void* data, const char* name) {
        deliver(data, [&](XmlStream& stream) {
            --stream.depth_;
            stream.handler_.close(without_prefix(name));
        });
    }
    static void on_text(void* data, const char* piece, int size) {
        deliver(data, [&](XmlStream& stream) { stream.handler_.text({piece, piece + size}); });
    }
    static void on_document_type(void* data, const char*, const char*, const char*, int) {
        deliver(data, [](XmlStream& stream) { stream.refuse("its XML declares a document type"); });
    }

    XmlHandler& handler_;
    const std::string& source_;
    std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_{XML_ParserCreate(nullptr),
                                                                    XML_ParserFree};
    std::exception_ptr failure_;
    int depth_ = 0;
    std::size_t bytes_since_tag_ = 0;
};

}  // namespace

std::string_view XmlAttributes::operator[](std::string_view name) const {
    for (const char** pair = pairs_; *pair != nullptr; pair += 2) {
        if (without_prefix(pair[0]) == name) return pair[1];
    }
    return {};
}

void parse_xml(const std::function<std::size_t(std::span<char>)>& fill, XmlHandler& handler,
               const std::string& source) {
    XmlStream(handler, source).parse(fill);
}

}  // namespace depotwise::io
