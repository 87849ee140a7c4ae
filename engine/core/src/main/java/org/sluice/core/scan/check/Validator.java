package org.sluice.core.scan.check;

import org.apache.commons.validator.routines.DomainValidator;
import org.apache.commons.validator.routines.IBANValidator;
import org.apache.commons.validator.routines.InetAddressValidator;

/** The checks that scanners can name. None throws, whatever it is given. */
public enum Validator {
    LUHN("passes Luhn"),
    MOD10("passes modulus 10"),
    MOD11("passes modulus 11"),
    PAYMENT_CARD("has an issuer's prefix and length, and passes Luhn"),
    IBAN("has its country's layout and passes the IBAN checksum"),
    ABA_ROUTING("passes the ABA checksum"),
    NPI("passes the NPI checksum"),
    DEA("passes the DEA checksum"),
    VIN("passes the VIN checksum"),
    UK_NHS("passes modulus 11"),
    MRZ("passes the three check digits of ICAO 9303"),
    BASE58CHECK("passes Base58Check"),
    BECH32("passes the Bech32 checksum"),
    IP_ADDRESS("is a well-formed IP address"),
    DOMAIN("ends in a real top-level domain"),
    INTERNATIONAL_PHONE("has a country code and a length of that country"),
    NATIONAL_PHONE("fits a national numbering plan"),
    ARGENTINA_CUIT("passes weighted modulus 11"),
    AUSTRALIA_TFN("passes weighted modulus 11"),
    BELGIUM_NRN("holds a date and passes modulus 97"),
    BRAZIL_CPF("passes two modulus 11 checks"),
    CANADA_SIN("has an issued first digit and passes Luhn"),
    CHILE_RUT("passes modulus 11"),
    CHINA_RESIDENT_ID("holds a date and passes ISO 7064 MOD 11-2"),
    CZECH_RODNE_CISLO("holds a date and, from 1954, passes modulus 11"),
    FINLAND_HETU("holds a date and passes modulus 31"),
    FRANCE_NIR("passes modulus 97"),
    GERMANY_STEURID("repeats exactly one digit and passes ISO 7064 MOD 11,10"),
    INDIA_AADHAAR("passes Verhoeff"),
    ISRAEL_TEUDAT_ZEHUT("passes Luhn"),
    ITALY_CF("holds a date and passes modulus 26"),
    JAPAN_MY_NUMBER("passes weighted modulus 11"),
    NETHERLANDS_BSN("passes the eleven test"),
    NEW_ZEALAND_IRD("is in the issued range and passes modulus 11"),
    NORWAY_FODSELSNUMMER("holds a date and passes two modulus 11 checks"),
    POLAND_PESEL("holds a date and passes weighted modulus 10"),
    PORTUGAL_NIF("passes weighted modulus 11"),
    ROMANIA_CNP("holds a date and a county, and passes weighted modulus 11"),
    SOUTH_KOREA_RRN("holds a date and passes weighted modulus 11"),
    SOUTH_KOREA_RRN_DATE("holds a date"),
    SPAIN_DNI("passes modulus 23"),
    SWEDEN_PERSONNUMMER("holds a date and passes Luhn"),
    TAIWAN_NATIONAL_ID("passes weighted modulus 10"),
    TURKEY_TC_KIMLIK("passes both check digits");

    private final String evidence;

    Validator(String evidence) {
        this.evidence = evidence;
    }

    /** What passing says about a value, for a finding's reasons. */
    public String evidence() {
        return evidence;
    }

    /** Whether the check knows how long a value is, so that a match that ran on into other text can be cut back. */
    public boolean knowsLength() {
        return this == IBAN || this == INTERNATIONAL_PHONE;
    }

    /** Whether the check is bare arithmetic, which knows nothing of a value's layout or prefix. */
    public boolean isGeneric() {
        return this == LUHN || this == MOD10 || this == MOD11;
    }

    /** Checks a match, given as it was typed and as its letters and digits alone in upper case. */
    public boolean accepts(String typed, String compact) {
        return switch (this) {
            case LUHN -> Digits.luhn(Digits.only(compact));
            case MOD10 -> Digits.mod10(Digits.only(compact));
            case MOD11 -> Digits.mod11(Digits.only(compact), compact.endsWith("X"));
            case PAYMENT_CARD -> Cards.isNumber(compact);
            case IBAN -> IBANValidator.getInstance().isValid(compact);
            case ABA_ROUTING -> AmericanIds.routing(compact);
            case NPI -> AmericanIds.npi(compact);
            case DEA -> AmericanIds.dea(compact);
            case VIN -> AmericanIds.vin(compact);
            case UK_NHS -> EuropeanIds.nhs(compact);
            case MRZ -> Encodings.machineReadableZone(typed);
            case BASE58CHECK -> Encodings.base58Check(typed);
            case BECH32 -> Encodings.bech32(typed);
            case IP_ADDRESS -> InetAddressValidator.getInstance().isValid(typed);
            case DOMAIN -> DomainValidator.getInstance().isValidTld(typed.substring(typed.lastIndexOf('.') + 1));
            case INTERNATIONAL_PHONE -> Phones.isInternational(typed);
            case NATIONAL_PHONE -> Phones.isNational(compact);
            case ARGENTINA_CUIT -> AmericanIds.argentina(compact);
            case AUSTRALIA_TFN -> AsiaPacificIds.australia(compact);
            case BELGIUM_NRN -> EuropeanIds.belgium(compact);
            case BRAZIL_CPF -> AmericanIds.brazil(compact);
            case CANADA_SIN -> AmericanIds.canada(compact);
            case CHILE_RUT -> AmericanIds.chile(compact);
            case CHINA_RESIDENT_ID -> AsiaPacificIds.china(compact);
            case CZECH_RODNE_CISLO -> EuropeanIds.czechia(compact);
            case FINLAND_HETU -> EuropeanIds.finland(compact);
            case FRANCE_NIR -> EuropeanIds.france(compact);
            case GERMANY_STEURID -> EuropeanIds.germany(compact);
            case INDIA_AADHAAR -> AsiaPacificIds.india(compact);
            case ISRAEL_TEUDAT_ZEHUT -> AsiaPacificIds.israel(compact);
            case ITALY_CF -> EuropeanIds.italy(compact);
            case JAPAN_MY_NUMBER -> AsiaPacificIds.japan(compact);
            case NETHERLANDS_BSN -> EuropeanIds.netherlands(compact);
            case NEW_ZEALAND_IRD -> AsiaPacificIds.newZealand(compact);
            case NORWAY_FODSELSNUMMER -> EuropeanIds.norway(compact);
            case POLAND_PESEL -> EuropeanIds.poland(compact);
            case PORTUGAL_NIF -> EuropeanIds.portugal(compact);
            case ROMANIA_CNP -> EuropeanIds.romania(compact);
            case SOUTH_KOREA_RRN -> AsiaPacificIds.korea(compact);
            case SOUTH_KOREA_RRN_DATE -> AsiaPacificIds.koreaDate(compact);
            case SPAIN_DNI -> EuropeanIds.spain(compact);
            case SWEDEN_PERSONNUMMER -> EuropeanIds.sweden(compact);
            case TAIWAN_NATIONAL_ID -> AsiaPacificIds.taiwan(compact);
            case TURKEY_TC_KIMLIK -> EuropeanIds.turkey(compact);
        };
    }
}
