#include "io/columns/fields.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <string>
#include <vector>

#include "model/instance_fields.hpp"

// The words for headers, in English, German, French, Dutch and Spanish. They include the spellings
// of the usual exports of SAP, Business Central, Odoo, Exact, Shopify and WooCommerce.
namespace depotwise::io {
namespace {

using enum FieldType;

constexpr Vocabulary day_vocabulary{
    "date dt datum fecha",
    "de du la of on actual delivery deliv del liefer lieferschein lieferung auslieferung livraison "
    "bl lever aflever levering pakbon entrega albaran ship shipment shipping dispatch despatch "
    "versand expedition verzend envio planned requested order auftrag auftrags bestell commande "
    "pedido purchase sale sales verkauf verkaufs vente verkoop venta tran trans transaction txn "
    "doc document documento invoice inv faktura facture factuur factura posting post ist wa gi "
    "goods issue"};
constexpr Vocabulary customer_vocabulary{
    "customer cust client account acct consignee buyer recipient contact entity shipto soldto "
    "deliverto store outlet shop kunde kunden kd debitor debitoren empfanger lieferadresse filial "
    "tiers destinataire klant klanten debiteur debiteuren relatie afleveradres ontvanger cliente "
    "destinatario warenempf auftraggeb bestelddoor leveringaan",
    "de du del of the id no n° n nr num number nummer numero code cod codigo key ref reference "
    "party delivery name naam nom nombre"};
constexpr Vocabulary demand_vocabulary{
    "qty quantity demand volume weight menge anzahl bedarf gewicht qte quantite poids aantal "
    "hoeveelheid cantidad cant peso",
    "de of no n° n nb nr num number nombre numero count total avg average typical usual per order "
    "orders ordered line item delivery delivered del ship shipped shipment dispatched sales sold "
    "purchased invoiced drop liefer geliefert gelieferte bestell bestellt bestellte verkaufs "
    "verkauft verkaufte livre livree livres livrees commande commandee vendue vendus geleverd "
    "besteld verkocht pedido pedida entregada entregado servida vendida "
    // Odoo puts the name of an order's lines before each of their fields.
    "lines lignes lineas orderregels auftragspositionen auftragszeilen la del"};
constexpr std::string_view position_modifiers =
    "customer cust client store site depot warehouse location address delivery ship shipping to "
    "geo gps wgs84 deg decimal coord kunde kunden standort klant cliente";
constexpr Vocabulary service_vocabulary{
    "service stop stopp unload unloading offload offloading dwell visit entlade entladung ablade "
    "arret dechargement lossen servicio parada descarga",
    "de d du del at per pro par por on site customer avg average fixed",
    "time duration zeit dauer temps duree tijd duur tiempo duracion"};
constexpr Vocabulary rent_vocabulary{
    "rent rental lease cost costs miete miet kosten loyer cout couts huur alquiler coste costes "
    "costo costos gastos lasten charges canon bail",
    "de d du del of total fixed fix fixe fixes fijo fijos vaste site depot dc hub warehouse "
    "facility building premises property lager hallen standort gebaude entrepot magazijn pand "
    "locatie almacen nave huisvestings occupancy exploitation"};

constexpr Field x_field{"x", number,
                        "xcoord xcoordinate coordx easting | xkoordinate rechtswert xcoordinaat "
                        "coordonneex coordenadax",
                        Quantity::length};
constexpr Field y_field{
    "y", number,
    "ycoord ycoordinate coordy northing | ykoordinate hochwert ycoordinaat coordonneey coordenaday",
    Quantity::length};
constexpr Field lat_field{
    "lat",
    degrees,
    "latitude breitengrad breedtegraad latitud latdeg latitudedeg | geolatitude geolat gpslat "
    "gpslatitude partnerlatitude shippinglatitude geografischebreite geographischebreite breite",
    Quantity::plain,
    {"lat latitude latitud breitengrad breedtegraad", position_modifiers}};
constexpr Field lon_field{
    "lon",
    degrees,
    "longitude lng long langengrad lengtegraad longitud londeg lngdeg longdeg longitudedeg | "
    "laengengrad geolongitude geolon geolng gpslon gpslng gpslongitude partnerlongitude "
    "shippinglongitude geografischelange geographischelange lange",
    Quantity::plain,
    {"lon lng long longitude longitud langengrad lengtegraad", position_modifiers}};

constexpr Field demand_field{
    "demand", number,
    "qty quantity orderqty orderquantity orderedquantity dailydemand meandemand averagedemand "
    "avgdemand volume weight load units pallets menge aantal quantite cantidad | "
    // What was delivered.
    "shippedqty qtyshipped shippedquantity quantityshipped deliveredqty qtydelivered "
    "deliveredquantity quantitydelivered deliveryqty deliveryquantity actualdeliveryqty lfimg "
    "qtydone quantitydone liefermenge geliefertemenge mengegeliefert quantitelivree qtelivree "
    "geleverdaantal aantalgeleverd cantidadentregada cantidadenviada | "
    // What was ordered.
    "qtyordered orderedqty quantityordered ordersize averageorder avgorder dropsize totalqty "
    "salesqty absatz absatzmenge tonnage avgqty averageqty orderedvolume deliveryvolume "
    "deliveryweight totalquantity totaldemand lineitemquantity itemquantity productqty "
    "productquantity productuomqty orderlinesquantity orderlinequantity kwmeng bedarf nachfrage "
    "bestellmenge auftragsmenge anzahl demande besoin qte quantitecommandee qtecommandee vraag "
    "behoefte hoeveelheid besteldaantal aantalbesteld demanda cant cantidadpedida | "
    // What was billed, or another measure of the same goods.
    "quantitybase qtybase billedquantity invoicedquantity quantityinvoiced qtyinvoiced fkimg "
    "fakturiertemenge quantitefacturee cantidadfacturada cases boxes cartons crates parcels "
    "packages pieces pcs rollcages kg tonnes tons litres liters m3 numberof noof netweight "
    "grossweight totalweight orderweight ordervolume totalvolume gewicht nettogewicht "
    "bruttogewicht brutogewicht gesamtgewicht volumen paletten kartons stuck poids poidsnet "
    "poidsbrut palettes colis nombrede colli dozen stuks peso pesoneto pesobruto palets pales "
    "cajas bultos unidades uds kilos kgs lbs tonnen toneladas cube cages rollcontainer "
    "rolcontainers kisten kratten afname",
    Quantity::daily_load, demand_vocabulary};

constexpr Field unit_field{
    "unit", text,
    "uom su unitofmeasure unitofmeasurecode unitofmeasurement salesunit salesuom productuom "
    "orderlinesunitofmeasure qtyunit quantityunit demandunit baseunit baseunitofmeasure baseuom "
    "buom vrkme meins einheit mengeneinheit verkaufsmengeneinheit basismengeneinheit einheitencode "
    "me unite unitedemesure udm eenheid maateenheid unidad unidaddemedida vme bme um"};

// After the "|", only times of day in the cells make it the field.
constexpr Field earliest_field{
    "earliest", number,
    "earliesttime earliestarrival earliestdelivery earlieststart earliestdeliverytime readytime "
    "twstart twearly twopen twfrom windowstart windowfrom windowopen windowopens timewindowstart "
    "timewindowfrom deliverywindowstart deliverywindowfrom slotstart opens opensat openingtime "
    "opentime notbefore timefrom fruhestens fruhestezeit zeitfenstervon zeitfensterbeginn "
    "offnet auplustot debutcreneau debutducreneau heuredouverture vroegst vroegste "
    "tijdvenstervan venstertijdvan openingstijd horadeapertura ventanainicio | "
    "from start starttime open opening openfrom ready early after deliverfrom deliveryfrom "
    "deliverafter von ab beginn geoffnetvon lieferungvon debut ouverture van vanaf desde inicio "
    "apertura",
    Quantity::duration};
constexpr Field latest_field{
    "latest", number,
    "latesttime latestarrival latestdeliverytime lateststart duetime twend twlate twclose twto "
    "windowend windowto windowclose windowcloses timewindowend timewindowto deliverywindowend "
    "deliverywindowto slotend closes closesat closingtime closetime notafter timeto spatestens "
    "spatestezeit zeitfensterbis zeitfensterende schliesst auplustard fincreneau finducreneau "
    "heuredefermeture uiterlijk laatste tijdvenstertot venstertijdtot sluitingstijd "
    "horadecierre ventanafin latestdelivery duedate | "
    "to until till end endtime close closing openuntil opento due deadline late before deliverto "
    "deliverby deliveryto deliveruntil deliverbefore bis ende geoffnetbis lieferungbis fin "
    "fermeture tot hasta cierre",
    Quantity::duration};
constexpr Field window_field{
    "window", text,
    "timewindow deliverywindow deliverytimewindow tw timeslot deliveryslot slot deliveryhours "
    "receivinghours openinghours openingtimes operatinghours businesshours hours deliverytime "
    "deliverytimes zeitfenster lieferfenster lieferzeitfenster anlieferzeit offnungszeit "
    "offnungszeiten creneau creneaudelivraison creneauhoraire fenetre plagehoraire horaire "
    "horaires tijdvenster venstertijd venstertijden openingstijden ventana ventanahoraria "
    "franja franjahoraria horario",
    Quantity::duration};

constexpr std::array customer_fields{
    Field{"id", text,
          "customerid customerno customernr customernumber customercode clientid accountno code "
          "kunnr kundennummer kundennr kundenid kdnr debitorennummer debitorennr debitornr "
          "klantnummer klantnr klantcode klantid debiteurnummer debiteurnr debiteurennummer "
          "relatienummer relatiecode codeclient numeroclient numerodeclient noclient n°client "
          "idclient codigocliente codigodecliente codcliente idcliente numerodecliente nocliente "
          "customer client name customername clientname store shipto shiptoparty shiptocode "
          "shiptoname soldto soldtoparty accountnumber accountcode accountname storeid storeno "
          "storenumber storename outlet shop displayname completename partner company name1 kunde "
          "kundenname debitor warenempfanger filiale klant klantnaam debiteur relatie naam nom "
          "nomclient nomduclient raisonsociale magasin cliente nombre nombrecliente "
          "nombredelcliente razonsocial codigo tienda location town city",
          Quantity::plain, customer_vocabulary},
    x_field,
    y_field,
    lat_field,
    lon_field,
    demand_field,
    Field{"deviation", number,
          "dev demanddeviation maxdeviation | abweichung schwankung bedarfsschwankung ecart "
          "afwijking desviacion",
          Quantity::deviation},
    Field{"penalty", number,
          "penaltyperunit outsourcingcost | penaltycost strafkosten strafe penalite boete "
          "penalizacion",
          Quantity::cost_per_load},
    Field{"expected", yes_no, "isexpected | erwartet attendu verwacht esperado"},
    Field{"probability", share,
          "prob orderprobability chance | wahrscheinlichkeit probabilite kans waarschijnlijkheid "
          "probabilidad",
          Quantity::share},
    Field{"service_time", number,
          "serviceduration stoptime unloadingtime | unloading unloadtime stopduration dwelltime "
          "droptime timeperstop timeatstop timeonsite visitduration servicezeit dwell visittime "
          "stoppdauer entladedauer verweildauer aufenthaltsdauer dureedarret dureededechargement "
          "duraciondelservicio servicedauer standzeit stoppzeit haltezeit entladezeit abladezeit "
          "tempsdeservice dureedeservice tempsdarret tempsdedechargement servicetijd stoptijd "
          "lostijd tiempodeservicio tiemposervicio tiempodeparada tiempodedescarga",
          Quantity::duration, service_vocabulary},
    earliest_field,
    latest_field,
    window_field,
    Field{"release_time", number,
          "goodsready goodsreadyat readyforloading bereitstellungszeit freigabezeit "
          "heuredemiseadisposition | release released releasedat",
          Quantity::duration},
    Field{"vehicles", text,
          "allowedvehicles allowedvehicletypes allowedtypes vehiclesallowed permittedvehicles "
          "vehicletypes vehicletype allowedvehicle trucktypes trucktype erlaubtefahrzeuge "
          "zulassigefahrzeuge fahrzeugtypen fahrzeugtyp vehiculesautorises typedevehicule "
          "toegestanevoertuigen voertuigtypen voertuigtype vehiculospermitidos tipodevehiculo"},
    Field{"forbidden_vehicles", text,
          "forbiddenvehicletypes forbiddentypes vehiclesnotallowed notallowedvehicles "
          "disallowedvehicles excludedvehicles excludedvehicletypes bannedvehicles "
          "prohibitedvehicles verbotenefahrzeuge gesperrtefahrzeuge vehiculesinterdits "
          "verbodenvoertuigen vehiculosprohibidos"},
    unit_field,
    Field{.name = "name",
          .type = text,
          .synonyms = "customername clientname shiptoname accountname storename displayname name1 "
                      "companyname kundenname klantnaam naam nom nomclient nomduclient "
                      "raisonsociale nombre nombrecliente nombredelcliente razonsocial customer "
                      "client company store kunde klant cliente",
          .only_shown = true}};

constexpr std::string_view vehicle_cost_words =
    "costpervehicle truckcost | vehiclecosts vehiclefixedcost fixedvehiclecost vancost "
    "costpertruck costpervan fahrzeugkosten kostenprofahrzeug kostenjefahrzeug lkwkosten "
    "coutvehicule coutduvehicule coutparvehicule voertuigkosten kostenpervoertuig costevehiculo "
    "costedelvehiculo costeporvehiculo costoporvehiculo";

constexpr std::string_view currency_words =
    "currencycode ccy wahrung waehrung waers devise monnaie valuta munt moneda divisa";
constexpr std::string_view period_column_words =
    "per costperiod rentperiod billingperiod zeitraum periode periodo";

constexpr std::array depot_fields{
    Field{"id", text,
          "depotid siteid warehouseid facilityid code depot site warehouse facility name depotname "
          "sitename depotcode sitecode warehousecode warehousename facilityname locationcode "
          "locationid locationname plant dc hub werk werks lager lagerort lagerortcode standort "
          "niederlassung entrepot nom magazijn magazijncode vestiging locatie naam almacen "
          "deposito codigo nombre ubicacion location town city"},
    x_field,
    y_field,
    lat_field,
    lon_field,
    Field{"opening_cost", number,
          "fixedcost setupcost opencost depotcost sitecost rent cost | openingcosts fixedcosts "
          "costs propertycost propertycosts mietpreis rental rentalcost rentcost lease leasecost "
          "facilitycost warehousecost warehouserent siterent depotrent operatingcost "
          "operatingcosts runningcost runningcosts miete mietkosten kaltmiete warmmiete pacht "
          "fixkosten fixekosten standortkosten lagerkosten eroffnungskosten betriebskosten kosten "
          "loyer cout couts coutfixe coutsfixes fraisfixes chargesfixes coutdouverture huur "
          "huurprijs huurkosten vastekosten openingskosten alquiler renta arriendo coste costo "
          "costes costefijo costofijo costesfijos costosfijos costedeapertura",
          Quantity::daily_cost, rent_vocabulary},
    Field{"capacity", number,
          "cap depotcapacity maxcapacity throughput | maximumcapacity sitecapacity "
          "warehousecapacity maxthroughput throughputcapacity qtycapacity palletcapacity "
          "lagerkapazitat kapazitat kapazitaet durchsatz capacite capacitemax capacitemaximale "
          "capaciteit doorvoer capacidad capacidadmaxima",
          Quantity::daily_load},
    Field{"vehicle_cost", number, vehicle_cost_words, Quantity::daily_cost},
    Field{"max_vehicles", number,
          "maximumvehicles maxtrucks vehiclelimit | maxvans maxfahrzeuge maxlkw vehiculesmax "
          "maxvehicules maxvoertuigen maxvehiculos vehiculosmax"},
    Field{"open", yes_no,
          "mustopen mustbeopen forced mandatory | pflicht obligatoire verplicht obligatorio"},
    Field{"handling_cost", number,
          "handling handlingcosts handlingfee handlingrate handlingcostperunit costperunit "
          "variablecostperunit umschlagkosten umschlagskosten handlingkosten kostenperunit "
          "manutention coutdemanutention overslagkosten manipulacion costedemanipulacion",
          Quantity::cost_per_load},
    earliest_field,
    latest_field,
    window_field,
    Field{"loading_time", number,
          "loading loadtime loadingduration reloadtime reloadingtime turnaround turnaroundtime "
          "ladezeit beladezeit ladedauer tempsdechargement dureedechargement laadtijd "
          "tiempodecarga",
          Quantity::duration},
    Field{"unit", text, ""},
    Field{"currency", text, currency_words},
    Field{"period", text, period_column_words},
    Field{.name = "name",
          .type = text,
          .synonyms = "depotname sitename warehousename facilityname locationname bezeichnung naam "
                      "nom nombre depot site warehouse",
          .only_shown = true}};

constexpr std::string_view duration_words =
    "maximumduration vehiclemaxduration maxrouteduration maxroutetime shiftlength maxdauer "
    "maximaledauer maxtourdauer schichtlange dureemax dureemaximale maxduur maximaleduur "
    "dureemaxdetournee dureemaximaledetournee maxritduur maxrouteduur duracionmax duracionmaxima | "
    "shift shiftduration shifttime maxshift maxshiftlength maxtime maxhours workinghours "
    "workingtime maxworkingtime maxworkinghours hoursperday hoursaday schicht schichtdauer "
    "arbeitszeit einsatzzeit tempsdetravail amplitude werktijd dienstduur jornada turno";
constexpr std::string_view range_words =
    "maximumdistance vehiclemaxdistance maxroutedistance maxroutelength vehiclerange range maxkm "
    "maxrange maxmiles reichweite maxstrecke maximalestrecke autonomie distancemax "
    "distancemaximale actieradius maxafstand maximaleafstand autonomia distanciamax "
    "distanciamaxima";
constexpr std::string_view speed_words =
    "vehiclespeed averagespeed avgspeed geschwindigkeit durchschnittsgeschwindigkeit vitesse "
    "vitessemoyenne snelheid gemiddeldesnelheid velocidad velocidadmedia | kmh kph mph";

constexpr std::array vehicle_fields{
    Field{"id", text,
          "vehicletype type typeid vehicleid vehicle name vehiclename typename vehicleclass class "
          "code model truck fahrzeugtyp fahrzeugart typ fahrzeug bezeichnung typedevehicule "
          "typevehicule vehicule nom voertuigtype voertuig soort naam tipodevehiculo tipovehiculo "
          "tipo vehiculo nombre description"},
    Field{"capacity", number,
          "cap vehiclecapacity loadcapacity maxcapacity payload maxpayload capacitypertrip maxload "
          "qtycapacity "
          "palletcapacity weightcapacity volumecapacity kapazitat kapazitaet ladekapazitat "
          "nutzlast zuladung capacite chargeutile capaciteit laadvermogen capacidad cargautil | "
          "load carries maxweight maxvolume maxqty max loadvolume cargovolume ladevolumen "
          "laadvolume pallets palletspaces palletplaces rollcages cases boxes crates parcels "
          "paletten stellplatze palettenplatze palettes palletplaatsen palets | "
          "weight volume kg m3 tonnes gewicht volumen poids peso",
          Quantity::load},
    Field{"cost", number,
          "vehiclecost fixedcost fixedcosts costs costpervehicle standingcost standingcosts "
          "ownershipcost fixed dayrate lease leasing leasecost leasingcost leaserate kosten "
          "fixkosten fixekosten fahrzeugkosten leasingrate cout couts coutfixe coutsfixes "
          "vastekosten voertuigkosten coste costo costefijo costofijo",
          Quantity::daily_cost},
    Field{"cost_per_distance", number,
          "costperkm costpermi costpermile costperm costsperkm kmcost kmrate rateperkm ratepermi "
          "priceperkm perkm permi permile distancecost travelcost mileagecost mileagerate "
          "variablecostperkm variablecostpermi runningcostperkm runningcostpermi kilometerkosten "
          "kmkosten kmsatz kostenperkm variablekostenperkm variabelekostenperkm kilometertarief "
          "kmtarief coutkilometrique coutperkm costeperkm costoperkm | "
          "fuelcostperkm fuelcostpermi fuelperkm fuelpermi",
          Quantity::cost_per_distance},
    Field{"cost_per_time", number,
          "costperhour costsperhour hourlycost hourlyrate hourcost rateperhour priceperhour "
          "perhour timecost stundensatz stundenkosten kostenperhour couthoraire tauxhoraire "
          "coutperhour uurtarief uurkosten costeperhour costoperhour costehorario | "
          "drivercostperhour driverperhour driverrateperhour driverwageperhour wageperhour "
          "hourlywage labourcostperhour laborcostperhour fahrerkostenperhour stundenlohn uurloon",
          Quantity::cost_per_time},
    Field{"speed", number, speed_words, Quantity::speed},
    Field{"max_duration", number, duration_words, Quantity::duration},
    Field{"max_distance", number, range_words, Quantity::length},
    Field{"max_trips", number,
          "trips tripsperday tripsaday tripsday maxtripsperday maxtripsaday maxtripsday "
          "maximumtrips dailytrips numberoftrips toursperday roundsperday runsperday touren "
          "tourenprotag tourentag maxtouren fahrtenprotag tournees tourneesparjour rotations "
          "rotationsparjour ritten rittenperdag maxritten viajes viajespordia viajesaldia"},
    Field{"count", number,
          "number available numberavailable noavailable numavailable vehiclesavailable "
          "availablevehicles qtyavailable quantityavailable maxavailable numberofvehicles "
          "noofvehicles maxvehicles maxcount maxnumber fleetsize quantity qty anzahl verfugbar "
          "anzahlverfugbar anzahlfahrzeuge bestand quantite disponible disponibles "
          "nombredevehicules nombredisponible aantal beschikbaar aantalbeschikbaar cantidad "
          "numerodevehiculos | owned numberowned vehicles fleet"},
    Field{"hire_cost", number,
          "hire hirerate hireprice hirecosts dayhire spothire spotrate spotcost spotprice "
          "costtohire chartercost anmietung anmietkosten tagesmiete coutdelocation inhuur "
          "inhuurkosten inhuurtarief costedealquiler",
          Quantity::daily_cost},
    Field{"max_hired", number,
          "maxhire maxhires maximumhired hirelimit hireable availabletohire availableforhire "
          "maxanmietung maxinhuur maxloues maxalquilados"},
    Field{"unit", text, ""},
    Field{"currency", text, currency_words},
    Field{"period", text, period_column_words}};

constexpr std::array distance_fields{
    Field{"from", text,
          "fromid originid origin source start fromname originname fromlocation sourceid inputid "
          "von startort quelle de depart origine van vertrek herkomst desde origen"},
    Field{"to", text,
          "toid destinationid destination dest target end toname destinationname tolocation "
          "targetid nach ziel zielort a vers arrivee naar bestemming hasta destino"},
    Field{"unit", text, ""},
    Field{"time", number,
          "duration traveltime drivetime drivingtime travelduration driveduration totaltime "
          "totalduration fahrzeit fahrtzeit fahrdauer zeit dauer tempsdetrajet temps duree "
          "reistijd rijtijd tijd duur tiempodeviaje tiempo duracion | minutes mins seconds hours "
          "minuten sekunden stunden",
          Quantity::duration},
    Field{"distance", number,
          "dist roaddistance km kilometres kilometers miles length | drivingdistance drivedistance "
          "traveldistance totaldistance metres meters entfernung distanz strecke fahrstrecke "
          "kilometer distanceroutiere afstand rijafstand distancia kilometros",
          Quantity::length}};

constexpr std::array order_fields{
    Field{"day", text,
          "deliverydate deliveryday date orderdate orderday datetime timestamp datum "
          // When the goods left.
          "shipdate shipmentdate shippingdate shippeddate dateshipped shippedat shippedon "
          "deliveredon deliveredat dispatchdate despatchdate actualgidate actualgoodsissuedate "
          "goodsissuedate wadatist lfdat effectivedate datedone lieferdatum liefertermin liefertag "
          "versanddatum warenausgangsdatum datedelivraison datelivraison datedexpedition "
          "leverdatum afleverdatum leveringsdatum verzenddatum fechadeentrega fechaentrega "
          "fechadeenvio fechaenvio "
          // When they were due, ordered or booked.
          "requesteddeliverydate planneddeliverydate scheduleddate commitmentdate dateorder "
          "auftragsdatum bestelldatum datedecommande datecommande datedelacommande orderdatum "
          "besteldatum fechadepedido fechapedido fechadelpedido postingdate documentdate docdate "
          "invoicedate billingdate transactiondate salesdate createdat createdon datecreated "
          "creationdate completeddate paidat budat audat fkdat erdat buchungsdatum belegdatum "
          "rechnungsdatum fakturadatum datedefacture datefacture datecomptabilisation "
          "datedecomptabilisation factuurdatum boekingsdatum boekdatum fechadefactura fechafactura "
          "fecharegistro fechaderegistro fecha tag jour dag dia",
          Quantity::plain, day_vocabulary},
    Field{
        "customer", text,
        "customerid customerno customernr customernumber customercode clientid accountno client "
        "customername clientname store "
        // Who gets the goods comes before who orders or pays.
        "shipto shiptoparty shiptoid shiptono shiptocustomer kunwe warenempfanger warenempfaenger "
        "selltocustomerno selltocustomer soldto soldtoparty kunag kunnr shiptocode shiptoname "
        "selltocustomername billtocustomerno custno custid accountnumber accountcode accountname "
        "storeid storeno storenumber storename outlet shop partnerid partner shippingcompany "
        "shippingname companyshipping billingcompany billingname companybilling kundennummer "
        "kundennr kundenid kdnr debitorennummer debitorennr debitornr verkandebnr kunde kundenname "
        "auftraggeber debitor filiale codeclient numeroclient numerodeclient noclient n°client "
        "idclient nomclient nomduclient destinataire magasin klantnummer klantnr klantcode klantid "
        "debiteurnummer debiteurnr debiteurennummer relatienummer relatiecode klant klantnaam "
        "debiteur relatie bestelddoor sourceno codigocliente codigodecliente codcliente idcliente "
        "numerodecliente nocliente cliente nombrecliente nombredelcliente destinatario tienda town "
        "city name id naam nom nombre email",
        Quantity::plain, customer_vocabulary},
    demand_field, unit_field,
    Field{"status", text,
          "orderstatus linestatus deliverystatus shipmentstatus documentstatus state "
          "financialstatus fulfillmentstatus auftragsstatus bestellstatus lieferstatus statut "
          "statutdelacommande etat estado estadodelpedido"}};

constexpr std::array setting_fields{
    Field{"name", text, "instance naam nom nombre"},
    Field{"vehicle_capacity", number,
          "capacity truckcapacity vancapacity payload fahrzeugkapazitat kapazitat nutzlast "
          "capacite capacitevehicule capaciteduvehicule chargeutile voertuigcapaciteit capaciteit "
          "capaciteducamion capacitecamion lkwkapazitat ladekapazitat capacidaddelcamion "
          "laadvermogen capacidad capacidadvehiculo capacidaddelvehiculo cargautil",
          Quantity::load},
    Field{"vehicle_cost", number, vehicle_cost_words, Quantity::daily_cost},
    Field{"max_duration", number, duration_words, Quantity::duration},
    Field{"max_distance", number, range_words, Quantity::length},
    Field{"speed", number, speed_words, Quantity::speed},
    Field{"cost_per_km", number,
          "scale travelscale travelcost distancecost costpermi costperm kilometerkosten "
          "kostenperkm coutkilometrique coutperkm costeperkm costoperkm",
          Quantity::cost_per_distance},
    Field{"cost_per_time", number, "costperhour hourlycost hourlyrate stundensatz uurtarief",
          Quantity::cost_per_time},
    Field{"max_trips", number, "tripsperday tripsaday maxtripsperday tourenprotag rittenperdag"},
    Field{"rounding", text, "travelrounding rundung arrondi afronding redondeo"},
    Field{"days_per_year", number,
          "deliverydaysperyear workingdaysperyear tageprojahr liefertageprojahr joursparan "
          "arbeitstageprojahr joursouvresparan werkdagenperjaar diaslaborablesalano "
          "dagenperjaar diasporano diasalano"},
    Field{"currency", text, "wahrung devise valuta moneda"},
    Field{"max_depots", number,
          "maximumdepots maxsites maximumsites maxopendepots maxopensites maxwarehouses maxlager "
          "maxstandorte maxentrepots maxmagazijnen maxalmacenes"},
    Field{"gamma", number, "demandgamma"},
    Field{"time_deviation", share, "traveltimedeviation", Quantity::share},
    Field{"cost_deviation", share, "travelcostdeviation", Quantity::share},
    Field{"travel_gamma", number, ""},
    Field{"split_large_orders", yes_no, "splitorders"},
    Field{"load_name", text, ""},
    Field{"load_unit", text, ""},
    Field{"length_unit", text, ""},
    Field{"time_unit", text, ""}};

/// A declared field of the vehicle is a setting even if it has no synonyms above.
std::span<const Field> all_settings() {
    static std::vector<Field> all(setting_fields.begin(), setting_fields.end());
    model::each_declared_setting([](const model::InstanceField& field) {
        if (std::ranges::count(all, field.setting, &Field::name) == 0)
            all.push_back({field.setting, number, "", field.quantity});
    });
    return all;
}

}  // namespace

const TableKind customers_kind{"customers", "customer clients stores kunden klanten clientes",
                               customer_fields};
const TableKind depots_kind{
    "depots",
    "depot sites warehouses facilities lager standorte entrepots magazijnen almacenes depositos",
    depot_fields};
const TableKind distances_kind{
    "distances", "distance distancematrix matrix entfernungen distanzen afstanden distancias",
    distance_fields};
const TableKind times_kind{"times",
                           "traveltimes drivingtimes drivetimes timematrix durations fahrzeiten "
                           "tempsdetrajet reistijden rijtijden tiempos",
                           distance_fields};
const TableKind vehicles_kind{
    "vehicles", "vehicletypes fleet fahrzeuge fahrzeugtypen vehicules voertuigen vehiculos",
    vehicle_fields};
const TableKind history_kind{"history",
                             "orders orderhistory auftrage bestellungen historie historique "
                             "commandes bestellingen historial pedidos",
                             order_fields};
const TableKind days_kind{"days", "scenarios", order_fields};
const TableKind settings_kind{"settings",
                              "parameters einstellungen parametres instellingen ajustes parametros",
                              all_settings()};

std::size_t index_of_field(const TableKind& kind, std::string_view name) {
    for (std::size_t field = 0; field < kind.fields.size(); ++field) {
        if (kind.fields[field].name == name) return field;
    }
    throw std::logic_error(std::string(kind.name) + " have no field " + std::string(name));
}

std::string load_heading(std::string_view field, std::string_view load) {
    return std::string(field) + " (" + std::string(load) + ")";
}

std::span<const TableKind* const> table_kinds() {
    static constexpr std::array kinds{&customers_kind, &depots_kind, &distances_kind,
                                      &history_kind,   &days_kind,   &vehicles_kind,
                                      &times_kind};
    return kinds;
}

}  // namespace depotwise::io
