<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.ohmbeam.core.formats">
    <format class="org.ohmbeam.io.internal.DataTableFormat"/>
    <format class="org.ohmbeam.io.internal.ModelTableFormat"/>
    <format class="org.ohmbeam.io.internal.PointTableFormat"/>
    <format class="org.ohmbeam.io.internal.Mare2demFormat"/>
    <format class="org.ohmbeam.io.internal.Mare2demModelFormat"/>
    <format class="org.ohmbeam.io.internal.OccamModelFormat"/>
    <format class="org.ohmbeam.io.internal.Dipole1dFormat"/>
    <format class="org.ohmbeam.io.internal.Emg3dFormat"/>
    <format class="org.ohmbeam.io.internal.ModemDataFormat"/>
    <format class="org.ohmbeam.io.internal.ModemModelFormat"/>
    <format class="org.ohmbeam.io.internal.UbcFormat"/>
    <format class="org.ohmbeam.io.internal.SegyFormat"/>
    <format class="org.ohmbeam.io.internal.XyzFormat"/>
    <format class="org.ohmbeam.io.internal.ZmapFormat"/>
    <format class="org.ohmbeam.io.internal.IrapFormat"/>
    <format class="org.ohmbeam.io.internal.LasFormat"/>
    <format class="org.ohmbeam.io.internal.VtkFormat"/>
  </extension>
</plugin>
